package io.igaroute.server.http;

import com.graphhopper.GraphHopperConfig;
import com.graphhopper.http.ProfileResolver;
import com.graphhopper.isochrone.algorithm.JTSTriangulator;
import com.graphhopper.resources.IsochroneResource;
import com.graphhopper.resources.MapMatchingResource;
import com.graphhopper.resources.SPTResource;
import io.igaroute.hopper.IgaHopper;
import org.glassfish.hk2.utilities.binding.AbstractBinder;

/** Rebinds GraphHopper's /isochrone, /spt and /match, which bypass the router, to versions that see the traffic. */
public final class StockResources extends AbstractBinder {
    private final IgaHopper hopper;
    private final GraphHopperConfig config;

    public StockResources(IgaHopper hopper, GraphHopperConfig config) {
        this.hopper = hopper;
        this.config = config;
    }

    @Override
    protected void configure() {
        ProfileResolver profiles = new ProfileResolver(hopper.getProfiles());
        TreeHopper trees = new TreeHopper(hopper);
        MatchHopper matches = new MatchHopper(hopper);
        bind(new TrafficIsochrones(config, trees, new JTSTriangulator(hopper.getRouterConfig()), profiles))
                .to(IsochroneResource.class)
                .ranked(1);
        bind(new TrafficSpt(trees, profiles)).to(SPTResource.class).ranked(1);
        bind(new MapMatchingResource(config, matches, profiles, hopper.getTranslationMap(), matches))
                .to(MapMatchingResource.class)
                .ranked(1);
    }
}
