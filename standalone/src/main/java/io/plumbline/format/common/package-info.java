/** What the readers and writers of tables and of grids share: text, XML, CRSs and the user's options. Not offered. */
package io.plumbline.format.common;
