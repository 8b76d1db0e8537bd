package io.igaroute.hopper.routing;

import com.graphhopper.GHResponse;
import com.graphhopper.ResponsePath;
import com.graphhopper.routing.Path;
import com.graphhopper.util.Helper;
import com.graphhopper.util.PMap;
import io.igaroute.clock.TimeText;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.pricing.RoutePath;
import io.igaroute.hopper.pricing.VehicleKind;
import io.igaroute.network.LinkPart;
import io.igaroute.network.Roads;
import io.igaroute.search.guidance.Detours;
import io.igaroute.traffic.learned.LearnedTimes;
import io.igaroute.traffic.learned.Support;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What a {@link RouteSearch} found for the context's departure.
 *
 * @param response as GraphHopper's router made it, without the plugin's hints
 * @param ownSearch the plugin's search that ran; empty if one of GraphHopper's algorithms did
 */
record RouteResult(RouteContext context, GHResponse response, Legs legs, Optional<LegSearch> ownSearch) {

    /** The same route for another departure, which only static traffic allows. */
    RouteResult movedTo(RouteContext departure) {
        return new RouteResult(departure, response, legs, ownSearch);
    }

    RouteResult failedWith(IllegalArgumentException error) {
        return new RouteResult(context, new GHResponse().addError(error), legs, ownSearch);
    }

    /** When the first path reaches its last point. The result must have no errors. */
    Instant arrival() {
        return context.departure().plusMillis(legs.arrivalMillis(legs.count()));
    }

    Detours detours() {
        return ownSearch.map(LegSearch::detours).orElse(Detours.NONE);
    }

    /** Adds the plugin's hints to the response, and gives its instructions their times in the traffic. */
    GHResponse toResponse() {
        RequestTraffic traffic = context.traffic();
        PMap hints = response.getHints()
                .putObject("traffic.version", traffic.snapshot().version());
        if (response.hasErrors()) return response;
        ownSearch.ifPresent(search -> search.report(hints));
        if (context.driver().isPresent()) {
            hints.putObject("iga.detour", Helper.round(detours().seconds(), 3));
        }
        TimeText text = traffic.times().text();
        hints.putObject("traffic.departure_time", text.write(context.departure()))
                .putObject("traffic.arrival_time", text.write(arrival()));
        if (context.stops().isTour()) hints.putObject("traffic.stop_times", stopTimes(text));
        List<ResponsePath> paths = response.getAll();
        traffic.snapshot()
                .learned()
                .filter(learned -> traffic.vehicle().kind() == VehicleKind.MOTOR)
                .ifPresent(learned -> addRanges(learned, paths, hints));
        for (int i = 0; i < paths.size() && context.hasInstructions(); i++) {
            InstructionTimes.set(
                    paths.get(i).getInstructions(),
                    legs.of(i),
                    path -> legs.drive(path).weighting());
        }
        return response;
    }

    private List<List<String>> stopTimes(TimeText text) {
        return IntStream.range(0, context.points().size())
                .mapToObj(point -> LongStream.of(
                                legs.arrivalMillis(point), legs.start(point).millis())
                        .mapToObj(millis -> text.write(context.departure().plusMillis(millis)))
                        .toList())
                .toList();
    }

    private void addRanges(LearnedTimes learned, List<ResponsePath> paths, PMap hints) {
        Roads roads = context.traffic().snapshot().roads();
        double[] edgeMeters = context.traffic().linkWeights().profileGraph().edgeMeters();
        List<List<Long>> ranges = new ArrayList<>();
        List<Double> shares = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            LearnedTimes.Tally tally = learned.new Tally();
            for (Path leg : legs.of(i)) {
                for (int link : RoutePath.linksOf(leg)) {
                    LinkPart part = link < roads.linkCount()
                            ? new LinkPart(link, 0, 1)
                            : LinkPart.of(roads, leg.getGraph().getEdgeIteratorStateForKey(link), false);
                    tally.add(part.link(), (part.to() - part.from()) * edgeMeters[part.link() >> 1]);
                }
            }
            Support support = tally.support();
            ranges.add(learned.range().around(paths.get(i).getTime(), support));
            shares.add(Helper.round(support.learnedShare(), 3));
        }
        hints.putObject("traffic.time_range", ranges).putObject("traffic.learned_share", shares);
    }
}
