package io.igaroute.hopper.pricing;

import com.graphhopper.config.Profile;
import com.graphhopper.json.Statement;
import com.graphhopper.util.CustomModel;
import io.igaroute.network.conditional.TransportMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Whether car traffic affects a profile. GraphHopper has no vehicle types, so this is inferred from the custom model.
 */
public enum VehicleKind {
    MOTOR,
    /** Waits at signals, but is not affected by the speeds, volumes and closures of cars. */
    FOOT_OR_BIKE;

    private static final Pattern MOTOR_VALUES = Pattern.compile("\\b(car|bus)_(average_speed|access)\\b");
    private static final Pattern OTHER_VALUES = Pattern.compile("(foot|bike|mtb)_(average_speed|access|priority)\\b");

    /**
     * Infers the kind from the encoded values in the model's speed; failing that, in its priority; and failing that,
     * from the vehicle types of its turn restrictions.
     */
    public static VehicleKind of(Profile profile) {
        CustomModel model = profile.getCustomModel();
        for (List<Statement> statements : List.of(model.getSpeed(), model.getPriority())) {
            String text = RequestModels.text(statements);
            if (MOTOR_VALUES.matcher(text).find()) return MOTOR;
            if (OTHER_VALUES.matcher(text).find()) return FOOT_OR_BIKE;
        }
        boolean cycles = profile.hasTurnCosts()
                && profile.getTurnCostsConfig().getVehicleTypes().contains("bicycle");
        return cycles ? FOOT_OR_BIKE : MOTOR;
    }

    /** The OSM transport mode of a profile: that of its turn restrictions, or else the one that its model suggests. */
    static TransportMode modeOf(Profile profile) {
        if (profile.hasTurnCosts()
                && !profile.getTurnCostsConfig().getVehicleTypes().isEmpty()) {
            return TransportMode.of(profile.getTurnCostsConfig().getVehicleTypes());
        }
        CustomModel model = profile.getCustomModel();
        String text = RequestModels.text(model.getSpeed()) + " " + RequestModels.text(model.getPriority());
        Matcher other = OTHER_VALUES.matcher(text);
        if (of(profile) == FOOT_OR_BIKE && other.find()) {
            return TransportMode.of(List.of(other.group(1).equals("foot") ? "foot" : "bicycle"));
        }
        if (text.contains("bus_access")) return TransportMode.of(List.of("bus"));
        return TransportMode.of(List.of(text.matches("(?s).*\\bhgv\\b.*") ? "hgv" : "motorcar"));
    }
}
