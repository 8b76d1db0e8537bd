package io.igaroute.hopper.pricing;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.WeightingFactory;
import com.graphhopper.util.PMap;
import io.igaroute.clock.LocalWeek;
import io.igaroute.hopper.settings.Settings;
import io.igaroute.network.ConditionalTags;
import io.igaroute.network.Roads;
import io.igaroute.network.conditional.Restrictions;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.LoggerFactory;

/**
 * The conditional restrictions of all traffic profiles on one graph. Immutable.
 *
 * @param roads on which a link counts as drivable if a motor vehicle may use it at any time
 */
public record ProfileRestrictions(Roads roads, Map<String, Restrictions> byProfile) {
    /** Interprets the tags, unless the settings switch them off or lack a time zone. */
    public static ProfileRestrictions of(
            GraphHopper hopper, WeightingFactory stock, Roads roads, ConditionalTags tags, Settings settings) {
        if (!settings.conditionalTags() || !tags.hasTags()) return new ProfileRestrictions(roads, Map.of());
        if (settings.traffic().zone() == null) {
            LoggerFactory.getLogger(ProfileRestrictions.class)
                    .warn(
                            "The map's conditional tags are ignored. {}, or traffic.conditional_tags to false.",
                            LocalWeek.needsZone("Following them"));
            return new ProfileRestrictions(roads, Map.of());
        }
        Map<String, Restrictions> byProfile = new HashMap<>();
        for (String name : settings.profiles()) {
            Profile profile = hopper.getProfile(name);
            byProfile.put(
                    name,
                    Restrictions.of(
                            tags,
                            VehicleKind.modeOf(profile),
                            stock.createWeighting(profile, new PMap(), false),
                            roads,
                            hopper));
        }
        return new ProfileRestrictions(
                roads.withDrivable(byProfile.values().stream().flatMapToInt(Restrictions::openedLinks)), byProfile);
    }

    public Restrictions of(String profile) {
        return byProfile.getOrDefault(profile, Restrictions.NONE);
    }

    /** Makes the free-flow weightings: GraphHopper's own, with each link of a traffic profile under its most lenient rule. */
    public WeightingFactory freeFlow(WeightingFactory stock) {
        return (profile, hints, disableTurnCosts) -> of(profile.getName())
                .freeFlow(stock.createWeighting(profile, hints, disableTurnCosts), roads.linkCount());
    }
}
