package io.plumbline.host;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/**
 * What the administrator chose.
 *
 * @param jobs the folder that keeps them; empty for a temporary one
 * @param publicUrl at which clients reach the host through a proxy
 * @param hosts names besides this machine's under which it answers
 * @param origins of web pages that may call it
 * @param sources hosts, each perhaps with a port, from which it fetches inputs
 * @param requestBytes the most for one request, and for one fetched input
 * @param storeBytes how much the results that are kept may take before new jobs are refused
 * @param queue how many jobs may wait
 */
public record HostSettings(
        String address,
        int port,
        Optional<Path> data,
        Optional<Path> jobs,
        Optional<String> token,
        Optional<URI> publicUrl,
        Set<String> hosts,
        Set<String> origins,
        Set<String> sources,
        int requestBytes,
        long storeBytes,
        int queue,
        Duration runTime,
        Duration kept) {}
