/**
 * The tiles of a terrain job on Apache Spark. The driver runs the process as the command line does, but hands the missing tiles to Spark, which
 * schedules and retries them. Tasks share nothing but the files. Not offered.
 */
package io.plumbline.cluster;
