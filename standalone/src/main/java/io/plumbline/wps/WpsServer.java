package io.plumbline.wps;

import java.io.IOException;
import java.net.URI;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.component.LifeCycle;

/** The server, on the loopback address only. */
public final class WpsServer implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";

    private final Server jetty = new Server();
    private final ServerConnector connector;

    private WpsServer(int port) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
        connector.setHost(LOOPBACK);
        connector.setPort(port);
        jetty.addConnector(connector);
        jetty.setStopAtShutdown(true);
    }

    /** Starts on a port; 0 takes any free one. */
    public static WpsServer start(int port) throws IOException {
        WpsServer server = new WpsServer(port);
        try {
            server.connector.open();
        } catch (IOException e) {
            throw e.getCause() instanceof java.net.BindException cause ? cause : e;
        }
        ResultStore store = new ResultStore();
        server.jetty.addBean(store);
        server.jetty.setHandler(new HttpFront(new WpsService(store)));
        LifeCycle.start(server.jetty);
        return server;
    }

    public URI address() {
        return URI.create("http://" + LOOPBACK + ":" + connector.getLocalPort() + HttpFront.PATH);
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
