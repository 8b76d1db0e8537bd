package io.igaroute.network.conditional;

import com.graphhopper.GraphHopper;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.DecimalEncodedValue;
import com.graphhopper.routing.ev.EdgeIntAccess;
import com.graphhopper.routing.ev.EncodedValue;
import com.graphhopper.routing.ev.Hgv;
import com.graphhopper.routing.ev.ImportUnit;
import com.graphhopper.routing.ev.IntEncodedValue;
import com.graphhopper.routing.ev.IntsRefEdgeIntAccess;
import com.graphhopper.routing.ev.MaxSpeed;
import com.graphhopper.routing.ev.VehicleSpeed;
import com.graphhopper.routing.util.parsers.TagParser;
import com.graphhopper.storage.IntsRef;
import com.graphhopper.util.PMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * GraphHopper's own parsers of access and speed, to be run again on other tags. So a value that holds at some hours
 * means to a profile's custom model just what it would mean in a plain tag.
 */
final class WayParsers {
    private static final String CAR_SPEED = VehicleSpeed.key("car");

    private record Parser(EncodedValue value, TagParser tags) {}

    private final List<Parser> access = new ArrayList<>();
    private final List<Parser> speed = new ArrayList<>();

    WayParsers(GraphHopper hopper) {
        Map<String, PMap> options = GraphHopper.parseEncodedValueString(hopper.getEncodedValuesString());
        for (EncodedValue value : hopper.getEncodingManager().getEncodedValues()) {
            String name = value.getName();
            boolean isAccess = name.equals(Hgv.KEY) || (name.endsWith("_access") && !name.contains("temporal"));
            if (!isAccess && !name.equals(MaxSpeed.KEY) && !name.equals(CAR_SPEED)) continue;
            ImportUnit unit = hopper.getImportRegistry().createImportUnit(name);
            if (unit == null || unit.getCreateTagParser() == null) continue;
            TagParser parser = unit.getCreateTagParser()
                    .apply(hopper.getEncodingManager(), options.getOrDefault(name, new PMap()));
            (isAccess ? access : speed).add(new Parser(value, parser));
        }
    }

    /** Replaces the access values in the flags with those of the way. */
    void parseAccess(ReaderWay way, IntsRef flags) {
        EdgeIntAccess edge = new IntsRefEdgeIntAccess(flags);
        for (Parser parser : access) {
            // A parser takes its value to be cleared, and sets only what is allowed.
            for (int direction = 0; direction < (parser.value.isStoreTwoDirections() ? 2 : 1); direction++) {
                if (parser.value instanceof BooleanEncodedValue flag) {
                    flag.setBool(direction == 1, 0, edge, false);
                } else if (parser.value instanceof IntEncodedValue number) {
                    number.setInt(direction == 1, 0, edge, 0);
                }
            }
            parser.tags.handleWayTags(0, edge, way, IntsRef.EMPTY);
        }
    }

    /**
     * Replaces the speed limit and the cars' speed in one direction with those of the way.
     *
     * @param mayRise whether the cars may get faster. GraphHopper takes any limit for the speed, even on a slow lane
     */
    void parseSpeed(ReaderWay way, IntsRef flags, boolean backward, boolean mayRise) {
        EdgeIntAccess edge = new IntsRefEdgeIntAccess(flags);
        EdgeIntAccess parsed = new IntsRefEdgeIntAccess(IntsRef.deepCopyOf(flags));
        for (Parser parser : speed) {
            parser.tags.handleWayTags(0, parsed, way, IntsRef.EMPTY);
            DecimalEncodedValue value = (DecimalEncodedValue) parser.value;
            boolean reverse = backward && value.isStoreTwoDirections();
            double limit = mayRise || !value.getName().equals(CAR_SPEED)
                    ? Double.POSITIVE_INFINITY
                    : value.getDecimal(reverse, 0, edge);
            value.setDecimal(reverse, 0, edge, Math.min(limit, value.getDecimal(reverse, 0, parsed)));
        }
    }
}
