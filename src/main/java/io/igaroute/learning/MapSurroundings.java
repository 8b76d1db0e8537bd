package io.igaroute.learning;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.shapes.BBox;
import io.igaroute.learning.logs.Fix;
import io.igaroute.learning.logs.Surroundings;
import io.igaroute.network.Roads;
import io.igaroute.network.signals.SignalPlan;
import io.igaroute.traffic.snapshot.DelayModel;
import io.igaroute.util.LocalProjection;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** The signals and streets of a hopper's map. Driveways and parking aisles do not count as roads. Thread-safe. */
public final class MapSurroundings implements Surroundings {
    private final GraphHopper hopper;
    private final EdgeFilter isStreet;
    private final STRtree signals = new STRtree();

    public MapSurroundings(GraphHopper hopper, String profile) {
        this.hopper = hopper;
        DelayModel model = new TripRouter(hopper, profile).model;
        Roads roads = model.roads();
        isStreet = edge -> roads.kind(edge.getEdgeKey()).isStreet();
        for (SignalPlan.Site site : model.signals().sites()) {
            signals.insert(new Envelope(site.lon(), site.lon(), site.lat(), site.lat()), site);
        }
        signals.build();
    }

    @Override
    public BBox bounds() {
        return hopper.getBaseGraph().getBounds();
    }

    @Override
    public boolean hasSignalWithin(Fix place, double meters) {
        LocalProjection plane = LocalProjection.centeredAt(place.lat(), place.lon());
        List<?> near = signals.query(
                new Envelope(plane.lon(-meters), plane.lon(meters), plane.lat(-meters), plane.lat(meters)));
        return near.stream()
                .map(SignalPlan.Site.class::cast)
                .anyMatch(site -> plane.metersFromOrigin(site.lat(), site.lon()) <= meters);
    }

    @Override
    public boolean hasRoadWithin(Fix place, double meters) {
        Snap snap = hopper.getLocationIndex().findClosest(place.lat(), place.lon(), isStreet);
        return snap.isValid() && snap.getQueryDistance() <= meters;
    }
}
