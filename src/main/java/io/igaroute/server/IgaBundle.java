package io.igaroute.server;

import com.graphhopper.GraphHopper;
import com.graphhopper.GraphHopperConfig;
import com.graphhopper.http.GraphHopperBundle;
import com.graphhopper.http.GraphHopperBundleConfiguration;
import com.graphhopper.http.GraphHopperManaged;
import com.graphhopper.http.RealtimeConfiguration;
import com.graphhopper.http.health.GraphHopperHealthCheck;
import io.dropwizard.core.ConfiguredBundle;
import io.dropwizard.core.setup.Bootstrap;
import io.dropwizard.core.setup.Environment;
import io.dropwizard.lifecycle.AutoCloseableManager;
import io.dropwizard.lifecycle.JettyManaged;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.server.config.IgaConfiguration;
import io.igaroute.server.demo.MapResource;
import io.igaroute.server.http.CompareResource;
import io.igaroute.server.http.HangUpResponses;
import io.igaroute.server.http.MatrixResource;
import io.igaroute.server.http.OpenApiResource;
import io.igaroute.server.http.RawTrafficBodies;
import io.igaroute.server.http.StockResources;
import io.igaroute.server.http.TrafficResource;
import io.igaroute.server.http.WriteGuard;
import io.igaroute.server.osrm.OsrmFilter;
import org.glassfish.hk2.utilities.binding.AbstractBinder;

/**
 * Registers GraphHopper's endpoints and the plugin's, all served by one {@link IgaHopper}. GraphHopper's bundle always
 * builds a hopper of its own, so it is given a configuration without profiles, and its hopper is then replaced.
 */
final class IgaBundle implements ConfiguredBundle<IgaConfiguration> {
    private static final String HEALTH_CHECK = "graphhopper";

    private final GraphHopperBundle stock = new GraphHopperBundle();

    @Override
    public void initialize(Bootstrap<?> bootstrap) {
        stock.initialize(bootstrap);
    }

    @Override
    public void run(IgaConfiguration configuration, Environment environment) {
        if (configuration.isTransit()) {
            stock.run(configuration, environment);
            return;
        }
        WriteGuard guard = new WriteGuard(configuration.token());
        MeteredHopper hopper = configuration.configure(new MeteredHopper(environment.metrics(), guard));
        GraphHopperConfig config = configuration.getGraphHopperConfiguration();
        stock.run(new WithoutProfiles(config, configuration.gtfsrealtime()), environment);
        environment
                .lifecycle()
                .getManagedObjects()
                .removeIf(object ->
                        object instanceof JettyManaged managed && managed.getManaged() instanceof GraphHopperManaged);
        environment.healthChecks().unregister(HEALTH_CHECK);
        environment.healthChecks().register(HEALTH_CHECK, new GraphHopperHealthCheck(hopper));

        // Loading here, rather than while Jetty starts, reports a bad map or setting as one plain message.
        hopper.importOrLoad();
        environment.lifecycle().manage(new AutoCloseableManager(hopper::close));
        environment.jersey().register(new HangUpResponses());
        environment.jersey().register(new AbstractBinder() {
            @Override
            protected void configure() {
                bind(hopper).to(GraphHopper.class).ranked(1);
                bind(config).to(GraphHopperConfig.class).ranked(1);
            }
        });
        if (!hopper.getTrafficProfiles().isEmpty()) {
            environment.lifecycle().addEventListener(new RawTrafficBodies());
            environment.jersey().register(new StockResources(hopper, config));
            hopper.reportTraffic(environment.healthChecks());
            environment.jersey().register(new CompareResource(hopper, config));
            environment.jersey().register(new MatrixResource(hopper, config));
            environment.jersey().register(new MapResource(hopper));
            environment.jersey().register(new OpenApiResource());
            environment.jersey().register(new TrafficResource(hopper, guard));
            OsrmFilter.register(hopper, config, environment);
        }
    }

    private record WithoutProfiles(GraphHopperConfig config, RealtimeConfiguration gtfsrealtime)
            implements GraphHopperBundleConfiguration {
        @Override
        public GraphHopperConfig getGraphHopperConfiguration() {
            return new GraphHopperConfig(config.asPMap());
        }
    }
}
