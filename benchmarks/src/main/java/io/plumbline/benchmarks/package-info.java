/** Benchmarks for JMH. Not offered. */
package io.plumbline.benchmarks;
