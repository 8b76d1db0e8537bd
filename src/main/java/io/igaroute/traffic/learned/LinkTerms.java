package io.igaroute.traffic.learned;

import com.graphhopper.storage.NodeAccess;
import com.graphhopper.util.AngleCalc;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.network.RoadKind;
import io.igaroute.network.Roads;
import io.igaroute.network.signals.SignalPlan;
import io.igaroute.network.signals.SignalPlan.Stop;
import io.igaroute.traffic.learned.Term.Kind;
import java.util.List;

/**
 * The base times of one link, and the terms that scale them. Learning and routing both use this, so that they agree.
 *
 * @param influence the exponent of every learned factor, from 0 to 1; see {@link Influence}
 * @param running the terms that scale the running time
 * @param waiting the terms that scale the waiting time
 * @param peaks the terms that scale both by the time of day
 */
public record LinkTerms(
        double runningSeconds,
        double waitingSeconds,
        double influence,
        List<Term> running,
        List<Term> waiting,
        List<Term> peaks) {
    /** The base wait at a junction without signals. It is above 0 so that a learned factor has something to scale. */
    private static final double GIVE_WAY_SECONDS = 2;

    private static final int CROSSING = 0;
    private static final int GIVE_WAY = 1_000;

    public static LinkTerms of(int link, Roads roads, SignalPlan signals, Influence influences) {
        Coverage coverage = influences.coverage;
        GHPoint middle = middle(link, roads);
        double influence = influences.on(link, middle);
        double running = roads.carSeconds(link);
        if (influence == 0 || !Double.isFinite(running)) {
            return new LinkTerms(running, 0, 0, List.of(), List.of(), List.of());
        }

        long district = coverage.cell(middle, 2_000);
        long cell = coverage.cell(middle, 1_000);
        long block = coverage.cell(middle, 500);
        long quadrant = quadrant(link, roads);
        long tier = tier(roads.kind(link));
        long way = roads.wayId(link);
        long direction = link & 1;
        long node = roads.headNodeId(link);
        List<Stop> stops = signals.stops(link);
        long control = stops.isEmpty() ? giveWay(link, roads) : control(stops.get(stops.size() - 1));
        double waiting = stops.isEmpty()
                ? (control < 0 ? 0 : influence * GIVE_WAY_SECONDS)
                : stops.stream()
                        .mapToDouble(stop -> roads.model().signalDelay().seconds(stop.timing(), 1, 0))
                        .sum();
        return new LinkTerms(
                running,
                waiting,
                influence,
                List.of(
                        new Term(Kind.RUNNING_ALL, 0, 0),
                        classTerm(roads.kind(link)),
                        new Term(
                                Kind.RUNNING_SPEED, Math.round(0.36 * roads.meters(link) / Math.max(running, 1e-9)), 0),
                        new Term(Kind.RUNNING_DISTRICT, district, 0),
                        new Term(Kind.RUNNING_CORRIDOR, cell, quadrant, tier),
                        new Term(Kind.RUNNING_BLOCK, block, 0),
                        new Term(Kind.RUNNING_WAY, way, direction),
                        new Term(Kind.RUNNING_LINK, way, direction, node)),
                waiting == 0
                        ? List.of()
                        : List.of(
                                new Term(Kind.WAITING_CONTROL, control, tier),
                                new Term(Kind.WAITING_CONTROL, stops.isEmpty() ? GIVE_WAY : CROSSING, -1),
                                new Term(Kind.WAITING_DISTRICT, district, 0),
                                new Term(Kind.WAITING_CORRIDOR, cell, quadrant, tier),
                                new Term(Kind.WAITING_BLOCK, block, 0),
                                new Term(Kind.WAITING_WAY, way, direction),
                                new Term(Kind.WAITING_NODE, node, 0),
                                new Term(Kind.WAITING_LINK, way, direction, node)),
                List.of(
                        new Term(Kind.PEAKS_CLASS, tier, 0),
                        new Term(Kind.PEAKS_DISTRICT, district, 0),
                        new Term(Kind.PEAKS_CORRIDOR, cell, quadrant, tier),
                        new Term(Kind.PEAKS_WAY, way, direction)));
    }

    static Term classTerm(RoadKind kind) {
        return new Term(Kind.RUNNING_CLASS, kind.rank(), 0);
    }

    /** Whether trips taught the model this link's way, or its square of 500 m. */
    boolean isLearnedBy(LearnedModel model) {
        return running.stream()
                .anyMatch(term -> (term.kind() == Kind.RUNNING_WAY || term.kind() == Kind.RUNNING_BLOCK)
                        && model.terms().containsKey(term));
    }

    public static GHPoint middle(int link, Roads roads) {
        NodeAccess nodes = roads.graph().getNodeAccess();
        int tail = roads.head(link ^ 1);
        int head = roads.head(link);
        return new GHPoint(
                (nodes.getLat(tail) + nodes.getLat(head)) / 2, (nodes.getLon(tail) + nodes.getLon(head)) / 2);
    }

    /** The link's compass direction: 0 for north, 1 for east, 2 for south and 3 for west. */
    private static long quadrant(int link, Roads roads) {
        NodeAccess nodes = roads.graph().getNodeAccess();
        int tail = roads.head(link ^ 1);
        int head = roads.head(link);
        return Math.round(AngleCalc.ANGLE_CALC.calcAzimuth(
                                nodes.getLat(tail), nodes.getLon(tail), nodes.getLat(head), nodes.getLon(head))
                        / 90)
                % 4;
    }

    /** A coarse road class: 0 for side streets, 1 for main roads, and 2 for trunk roads and motorways. */
    private static long tier(RoadKind kind) {
        return kind.rank() >= RoadKind.TRUNK_LINK.rank() ? 2 : kind.rank() > RoadKind.RESIDENTIAL.rank() ? 1 : 0;
    }

    /** The control code of a signal: its green share in percent at a junction, and otherwise {@link #CROSSING}. */
    private static long control(Stop stop) {
        return stop.atJunction() ? Math.round(100 * stop.timing().greenShare()) : CROSSING;
    }

    /**
     * The control code of an unsignalled junction at the link's end, or -1 if there is no junction. It is
     * {@link #GIVE_WAY} plus 0, 1 or 2, for crossing roads of a lower, the same or a higher class.
     */
    private static int giveWay(int link, Roads roads) {
        int others = 0;
        int larger = 0;
        int equal = 0;
        for (int arm : roads.linksFrom(roads.head(link))) {
            if (arm == (link ^ 1) || !roads.kind(arm).isStreet()) continue;
            others++;
            if (!roads.isDrivable(arm ^ 1)) continue;
            if (roads.kind(arm).rank() > roads.kind(link).rank()) larger++;
            if (roads.kind(arm) == roads.kind(link)) equal++;
        }
        if (others < 2) return -1;
        return GIVE_WAY + (larger > 0 ? 2 : equal > (roads.isOneWay(link) ? 0 : 1) ? 1 : 0);
    }
}
