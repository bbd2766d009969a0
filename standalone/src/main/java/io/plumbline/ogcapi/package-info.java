/** OGC API - Processes 1.0 over the host's jobs: core, job list and dismiss, in JSON. */
package io.plumbline.ogcapi;
