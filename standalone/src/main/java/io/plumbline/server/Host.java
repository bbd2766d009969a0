package io.plumbline.server;

import io.plumbline.host.HostSettings;
import io.plumbline.host.JobQueue;
import io.plumbline.host.JobStore;
import io.plumbline.wps.WpsService;
import java.io.IOException;
import java.net.BindException;
import java.net.URI;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The running server. */
public final class Host implements AutoCloseable {

    private final Server jetty;
    private final ServerConnector connector;
    private final String address;

    private Host(HostSettings settings) {
        // Each request that waits for its job holds a thread.
        jetty = new Server(new QueuedThreadPool(200 + settings.queue()));
        address = settings.address();
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);

        connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
        connector.setHost(address);
        connector.setPort(settings.port());
        jetty.addConnector(connector);
        jetty.setStopAtShutdown(true);
    }

    /** Starts one; the port 0 takes any free one. The log gets a line for each job. */
    public static Host start(HostSettings settings, Consumer<String> log) throws IOException {
        Host host = new Host(settings);
        try {
            host.connector.open();
        } catch (IOException e) {
            throw e.getCause() instanceof BindException cause ? cause : e;
        }
        try {
            JobStore store = new JobStore(settings.jobs(), settings.kept());
            JobQueue queue = new JobQueue(settings, store, log);
            host.jetty.addEventListener(new LifeCycle.Listener() {
                @Override
                public void lifeCycleStopping(LifeCycle server) {
                    queue.close();
                }

                @Override
                public void lifeCycleStopped(LifeCycle server) {
                    IOUtils.closeQuietly(store);
                }
            });
            host.jetty.setHandler(new HttpFront(settings, store, queue));
        } catch (IOException | RuntimeException e) {
            host.connector.close();
            throw e;
        }
        LifeCycle.start(host.jetty);
        return host;
    }

    /** Its URL, without a path. */
    public URI base() {
        return URI.create(
                "http://" + (address.contains(":") ? "[" + address + "]" : address) + ":" + connector.getLocalPort());
    }

    /** That of WPS. */
    public URI address() {
        return base().resolve(WpsService.PATH);
    }

    /** Waits until the server stops. */
    public void join() {
        try {
            jetty.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        LifeCycle.stop(jetty);
    }
}
