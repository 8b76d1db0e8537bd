package io.igaroute.server;

import com.graphhopper.navigation.NavigateResource;
import io.dropwizard.assets.AssetsBundle;
import io.dropwizard.core.Application;
import io.dropwizard.core.setup.Bootstrap;
import io.dropwizard.core.setup.Environment;
import io.igaroute.server.commands.CompareCommand;
import io.igaroute.server.commands.EvaluateCommand;
import io.igaroute.server.commands.GridCommand;
import io.igaroute.server.commands.ImportCommand;
import io.igaroute.server.commands.LearnCommand;
import io.igaroute.server.commands.ServeCommand;
import io.igaroute.server.commands.SimulateCommand;
import io.igaroute.server.commands.SimulateSignalCommand;
import io.igaroute.server.config.ConfigurationReader;
import io.igaroute.server.config.IgaConfiguration;
import io.igaroute.server.demo.DemoBundle;
import io.igaroute.server.http.PublicCorsFilter;
import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.ServerConnector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The main class of the runnable jar: the server and the other commands. */
public final class IgaApplication extends Application<IgaConfiguration> {
    private static final Logger LOG = LoggerFactory.getLogger(IgaApplication.class);

    public static void main(String[] arguments) throws Exception {
        new IgaApplication().run(arguments);
    }

    @Override
    public String getName() {
        return "graphhopper-iga";
    }

    @Override
    public void initialize(Bootstrap<IgaConfiguration> bootstrap) {
        bootstrap.setConfigurationFactoryFactory(ConfigurationReader::new);
        bootstrap.addBundle(new IgaBundle());
        bootstrap.addBundle(new DemoBundle());
        bootstrap.addBundle(new AssetsBundle("/com/graphhopper/maps/", "/maps/", "index.html"));
        bootstrap.addBundle(new AssetsBundle("/META-INF/resources/webjars", "/webjars/", null, "webjars"));
    }

    @Override
    protected void addDefaultCommands(Bootstrap<IgaConfiguration> bootstrap) {
        bootstrap.addCommand(new ServeCommand(this));
        bootstrap.addCommand(new ImportCommand());
        bootstrap.addCommand(new LearnCommand());
        bootstrap.addCommand(new EvaluateCommand());
        bootstrap.addCommand(new CompareCommand());
        bootstrap.addCommand(new GridCommand());
        bootstrap.addCommand(new SimulateCommand());
        bootstrap.addCommand(new SimulateSignalCommand());
    }

    @Override
    public void run(IgaConfiguration configuration, Environment environment) {

        environment.jersey().register(NavigateResource.class);
        environment
                .servlets()
                .addFilter("cors", PublicCorsFilter.class)
                .addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "*");
        environment
                .lifecycle()
                .addServerLifecycleListener(server -> announce(server.getConnectors(), DemoBundle.home(configuration)));
    }

    /** Logs the server's addresses. Dropwizard lists the application connectors first, and the admin ones last. */
    private static void announce(Connector[] connectors, String home) {
        if (connectors.length > 1) LOG.info("Metrics and health checks: {}/", url(connectors[connectors.length - 1]));
        LOG.info("Ready: {}/{}", url(connectors[0]), home);
    }

    private static String url(Connector connector) {
        if (!(connector instanceof ServerConnector socket)) return connector.getName();
        String host = socket.getHost() == null || socket.getHost().equals("0.0.0.0") ? "localhost" : socket.getHost();
        return (socket.getProtocols().contains("ssl") ? "https://" : "http://") + host + ":" + socket.getLocalPort();
    }

    /** Exits without Dropwizard's stack trace, because the command has already printed the error. */
    @Override
    protected void onFatalError(Throwable failure) {
        System.exit(1);
    }
}
