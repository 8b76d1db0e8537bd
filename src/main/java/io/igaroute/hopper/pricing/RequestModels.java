package io.igaroute.hopper.pricing;

import com.graphhopper.GHRequest;
import com.graphhopper.json.Statement;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.weighting.custom.FindMinMax;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.PMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hands a request's custom model on, and tells whether it can only make links heavier, which keeps lower bounds valid. */
public final class RequestModels {
    private RequestModels() {}

    /** A copy of the request's hints that includes its custom model, as a weighting factory expects them. */
    public static PMap hintsWithModel(GHRequest request) {
        CustomModel model = request.getCustomModel();
        // GraphHopper caches internal models without a bound, and its router would refuse this one only later.
        if (model != null && model.isInternal()) {
            throw new IllegalArgumentException("CustomModel of query cannot be internal");
        }
        return new PMap(request.getHints()).putObject(CustomModel.KEY, model);
    }

    public static boolean onlyRaisesWeights(CustomModel profile, CustomModel request, EncodedValueLookup values) {
        // GraphHopper's check does not look into blocks.
        CustomModel flat = new CustomModel().setDistanceInfluence(request.getDistanceInfluence());
        List<Statement> statements = Stream.concat(request.getSpeed().stream(), request.getPriority().stream())
                .flatMap(RequestModels::leaves)
                .toList();
        if (statements.stream().anyMatch(statement -> statement.operation() == Statement.Op.ADD)) return false;
        statements.forEach(flat::addToPriority);
        try {
            FindMinMax.checkLMConstraints(profile, flat, values);
            return true;
        } catch (IllegalArgumentException lowersSomething) {
            return false;
        }
    }

    /**
     * Whether a model that only raises free-flow weights also does so under any traffic. It may not if the profile has
     * a priority above 1: on such a link a slower vehicle can weigh less, since less of a jam's time is delay to it.
     */
    public static boolean staysAboveInTraffic(CustomModel profile, CustomModel request, EncodedValueLookup values) {
        CustomModel priorities = new CustomModel();
        profile.getPriority().forEach(priorities::addToPriority);
        return request.getTurnPenalty().isEmpty() && onlyRaisesWeights(profile, priorities, values);
    }

    /** Every condition and value in the statements, blocks included. */
    static String text(List<Statement> statements) {
        return statements.stream()
                .map(statement -> statement.condition() + " "
                        + (statement.isBlock() ? text(statement.doBlock()) : statement.value()))
                .collect(Collectors.joining(" "));
    }

    private static Stream<Statement> leaves(Statement statement) {
        return statement.isBlock() ? statement.doBlock().stream().flatMap(RequestModels::leaves) : Stream.of(statement);
    }
}
