/** What every computation needs around it: errors, progress, threads, memory and its report. Not offered. */
package io.plumbline.job;
