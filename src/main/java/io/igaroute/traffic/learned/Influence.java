package io.igaroute.traffic.learned;

import com.carrotsearch.hppc.LongDoubleHashMap;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.network.RoadKind;
import io.igaroute.network.Roads;
import java.util.function.Predicate;

/**
 * How strongly a learned model applies on each link of a map. Near the trips it applies in full. Farther off, its
 * city-wide factors still beat the cost model, but only in built-up areas: a
 * city's slowness says little about a country road.
 */
public final class Influence {
    /** The influence rises from 0 to 1 between these metres of street in a square kilometre. */
    private static final double COUNTRY_METERS = 2_000;

    private static final double TOWN_METERS = 6_000;

    final Coverage coverage;
    private final Roads roads;
    private final Predicate<RoadKind> wasDriven;
    private final LongDoubleHashMap streetMeters = new LongDoubleHashMap();
    private final boolean isOnThisMap;

    /** Far from the trips, only roads of a class that {@code wasDriven} are influenced. */
    public Influence(Roads roads, Coverage coverage, Predicate<RoadKind> wasDriven) {
        this.roads = roads;
        this.coverage = coverage;
        this.wasDriven = wasDriven;
        for (int link = 0; link < roads.linkCount(); link += 2) {
            if (roads.original(link) == link && roads.kind(link).isStreet()) {
                double meters = Math.min(roads.meters(link), Coverage.CELL_METERS);
                streetMeters.addTo(coverage.cell(LinkTerms.middle(link, roads), Coverage.CELL_METERS), meters);
            }
        }
        isOnThisMap = coverage.cells().stream().anyMatch(streetMeters::containsKey);
    }

    /** The exponent of every learned factor on a link with this middle, from 0 to 1 in steps of 0.1. */
    double on(int link, GHPoint middle) {
        double nearness = coverage.nearness(middle);
        if (nearness == 1 || !isOnThisMap || !wasDriven.test(roads.kind(link))) return nearness;
        // A cell on a shore or beside a park has few streets of its own.
        long cell = coverage.cell(middle, Coverage.CELL_METERS);
        double around =
                Coverage.around(cell).mapToDouble(streetMeters::get).average().orElse(0);
        double builtUp = Math.min(
                1, (Math.max(streetMeters.get(cell), around) - COUNTRY_METERS) / (TOWN_METERS - COUNTRY_METERS));
        return Math.max(nearness, Math.rint(Coverage.STEPS * builtUp) / Coverage.STEPS);
    }
}
