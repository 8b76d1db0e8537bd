package io.igaroute.server.osrm;

import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.ev.EnumEncodedValue;
import com.graphhopper.routing.ev.RoadClass;
import com.graphhopper.routing.ev.RoadClassLink;
import com.graphhopper.routing.ev.RoadEnvironment;
import com.graphhopper.routing.ev.Roundabout;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.Instruction;
import io.igaroute.server.osrm.Intersection.Arm;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Names what a driver does at an intersection, in OSRM's terms. GraphHopper's instructions decide which turns are worth
 * a step. The roads add what they lack: ramps, merges, ends of roads, changes of name and the exits of roundabouts.
 */
final class Maneuvers {
    private static final int MAX_STRAIGHT_DEGREES = 20;
    private static final int MAX_SLIGHT_DEGREES = 45;
    private static final int MAX_NORMAL_DEGREES = 120;

    /**
     * @param modifier empty if the maneuver has none
     * @param exit the number of a roundabout's exit, or else 0
     * @param road the road that names the step
     */
    record Maneuver(String type, String modifier, int exit, EdgeIteratorState road) {}

    private final BooleanEncodedValue roundabout;
    private final BooleanEncodedValue linkRoad;
    private final EnumEncodedValue<RoadClass> roadClass;
    private final EnumEncodedValue<RoadEnvironment> environment;

    Maneuvers(EncodedValueLookup values) {
        roundabout = values.getBooleanEncodedValue(Roundabout.KEY);
        linkRoad = values.getBooleanEncodedValue(RoadClassLink.KEY);
        roadClass = values.getEnumEncodedValue(RoadClass.KEY, RoadClass.class);
        environment = values.getEnumEncodedValue(RoadEnvironment.KEY, RoadEnvironment.class);
    }

    /**
     * The maneuver at one of a leg's intersections; empty if the driver just follows the road.
     *
     * @param instruction GraphHopper's instruction there, if it has one
     * @param currentName the name of the step that leads there
     */
    Optional<Maneuver> at(List<Intersection> leg, int index, @Nullable Instruction instruction, String currentName) {
        Intersection here = leg.get(index);
        EdgeIteratorState from = here.in().road();
        EdgeIteratorState to = here.out().road();
        if (here.isUTurn()) return maneuver("continue", "uturn", to);
        if (from.get(roundabout) || to.get(roundabout)) return onRoundabout(leg, index);
        String bend = modifier(here.angleTo(here.out()));
        if (isFerry(from) != isFerry(to)) return maneuver("notification", bend, to);
        if (isRamp(from) && isHighway(to)) return maneuver("merge", mergingSide(here), to);
        if (isHighway(from) && isRamp(to) && here.offersChoice()) return maneuver("off ramp", forkSide(here), to);
        boolean onRamp = isRamp(to) && !isRamp(from) && !isHighway(from);
        // An instruction with a heading sets off from a stop that the leg passes silently. It says nothing of the turn.
        if (instruction != null && !instruction.getExtraInfoJSON().containsKey("heading")) {
            return instructed(leg, index, instruction, onRamp);
        }
        if (onRamp) return maneuver("on ramp", bend, to);
        if (instruction != null && here.offersChoice() && !bend.equals("straight")) {
            return maneuver(turnType(here), bend, to);
        }
        boolean renamed = !to.getName().isEmpty() && !to.getName().equals(currentName);
        return renamed ? maneuver("new name", bend, to) : Optional.empty();
    }

    private static Optional<Maneuver> instructed(
            List<Intersection> leg, int index, Instruction instruction, boolean onRamp) {
        Intersection here = leg.get(index);
        EdgeIteratorState to = here.out().road();
        int sign = instruction.getSign();
        if (sign == Instruction.U_TURN_LEFT || sign == Instruction.U_TURN_RIGHT) {
            // Two turns, across a short road to the other carriageway. The step is named after that carriageway.
            EdgeIteratorState carriageway = leg.subList(index, leg.size()).stream()
                    .map(next -> next.out().road())
                    .filter(road -> road.getName().equals(instruction.getName()))
                    .findFirst()
                    .orElse(to);
            return maneuver("continue", "uturn", carriageway);
        }
        String modifier = switch (sign) {
            case Instruction.TURN_SHARP_LEFT -> "sharp left";
            case Instruction.TURN_LEFT -> "left";
            case Instruction.TURN_SLIGHT_LEFT, Instruction.KEEP_LEFT -> "slight left";
            case Instruction.TURN_SLIGHT_RIGHT, Instruction.KEEP_RIGHT -> "slight right";
            case Instruction.TURN_RIGHT -> "right";
            case Instruction.TURN_SHARP_RIGHT -> "sharp right";
            default -> modifier(here.angleTo(here.out()));
        };
        if (onRamp) return maneuver("on ramp", modifier, to);
        boolean forks = sign == Instruction.KEEP_LEFT || sign == Instruction.KEEP_RIGHT;
        return maneuver(forks ? "fork" : turnType(here), modifier, to);
    }

    private static String turnType(Intersection here) {
        String name = here.out().road().getName();
        if (!name.isEmpty() && name.equals(here.in().road().getName())) return "continue";
        if (here.others().size() != 1) return "turn";
        int taken = here.angleTo(here.out());
        int other = here.angleTo(here.others().get(0));
        return taken * other < 0 && isSquare(taken) && isSquare(other) ? "end of road" : "turn";
    }

    private static boolean isSquare(int angle) {
        return Math.abs(angle) > MAX_SLIGHT_DEGREES && Math.abs(angle) <= MAX_NORMAL_DEGREES;
    }

    /** Entering and leaving are two steps, both named after the exit. A leg that ends on the roundabout has no exit. */
    private Optional<Maneuver> onRoundabout(List<Intersection> leg, int index) {
        Intersection here = leg.get(index);
        if (circles(here.in()) && circles(here.out())) return Optional.empty();
        String type = circles(here.out()) ? "roundabout" : "exit roundabout";
        String modifier = modifier(here.angleTo(here.out()));
        int leaving = index;
        while (leaving < leg.size() && circles(leg.get(leaving).out())) leaving++;
        if (leaving == leg.size()) return maneuver(type, modifier, here.out().road());
        int exit = 1;
        // A road that leaves at the very node of the entry is passed too.
        for (int passed = leaving - 1; passed >= 0 && circles(leg.get(passed).out()); passed--) {
            if (leg.get(passed).others().stream().anyMatch(arm -> isExit(arm, here))) exit++;
        }
        return Optional.of(
                new Maneuver(type, modifier, exit, leg.get(leaving).out().road()));
    }

    /** As in OSRM, a service road counts as an exit only if the roundabout is one too. */
    private boolean isExit(Arm arm, Intersection onRoundabout) {
        EdgeIteratorState circle = (circles(onRoundabout.out()) ? onRoundabout.out() : onRoundabout.in()).road();
        return arm.entry()
                && !circles(arm)
                && (arm.road().get(roadClass) != RoadClass.SERVICE || circle.get(roadClass) == RoadClass.SERVICE);
    }

    private boolean circles(Arm arm) {
        return arm.road().get(roundabout);
    }

    /** A driver who joins a highway moves towards the side from which its traffic comes. */
    private String mergingSide(Intersection here) {
        return here.others().stream()
                .filter(arm -> isHighway(arm.road()) && Math.abs(here.angleTo(arm)) > MAX_NORMAL_DEGREES)
                .findFirst()
                .map(upstream -> here.angleTo(upstream) < 0 ? "slight left" : "slight right")
                .orElse(modifier(here.angleTo(here.out())));
    }

    /** The side on which a ramp leaves. It is judged against the highway, which may itself bend. */
    private static String forkSide(Intersection here) {
        int taken = here.angleTo(here.out());
        if (Math.abs(taken) > MAX_SLIGHT_DEGREES) return modifier(taken);
        boolean leftmost = here.others().stream().filter(Arm::entry).allMatch(arm -> taken < here.angleTo(arm));
        return leftmost ? "slight left" : "slight right";
    }

    private static String modifier(int angle) {
        int degrees = Math.abs(angle);
        if (degrees <= MAX_STRAIGHT_DEGREES) return "straight";
        String side = angle < 0 ? "left" : "right";
        if (degrees <= MAX_SLIGHT_DEGREES) return "slight " + side;
        return degrees <= MAX_NORMAL_DEGREES ? side : "sharp " + side;
    }

    private static Optional<Maneuver> maneuver(String type, String modifier, EdgeIteratorState road) {
        return Optional.of(new Maneuver(type, modifier, 0, road));
    }

    boolean isFerry(EdgeIteratorState road) {
        return road.get(environment) == RoadEnvironment.FERRY;
    }

    private boolean isHighway(EdgeIteratorState road) {
        return hasHighwayClass(road) && !road.get(linkRoad);
    }

    private boolean isRamp(EdgeIteratorState road) {
        return hasHighwayClass(road) && road.get(linkRoad);
    }

    private boolean hasHighwayClass(EdgeIteratorState road) {
        return road.get(roadClass) == RoadClass.MOTORWAY || road.get(roadClass) == RoadClass.TRUNK;
    }
}
