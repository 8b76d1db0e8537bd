package io.igaroute.server.http;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.util.EncodingManager;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.StorableProperties;
import com.graphhopper.storage.index.LocationIndex;

/** A facade of the real hopper for GraphHopper's /isochrone, /spt and /match, which bypass the router. */
abstract class StockResourceHopper extends GraphHopper {
    final GraphHopper hopper;

    StockResourceHopper(GraphHopper hopper) {
        this.hopper = hopper;
    }

    @Override
    public LocationIndex getLocationIndex() {
        return hopper.getLocationIndex();
    }

    @Override
    public BaseGraph getBaseGraph() {
        return hopper.getBaseGraph();
    }

    @Override
    public EncodingManager getEncodingManager() {
        return hopper.getEncodingManager();
    }

    @Override
    public Profile getProfile(String name) {
        return hopper.getProfile(name);
    }

    @Override
    public StorableProperties getProperties() {
        return hopper.getProperties();
    }
}
