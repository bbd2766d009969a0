/** Reports as JSON and as HTML, and pictures of results. Not offered. */
package io.plumbline.report;
