package io.igaroute.hopper.settings;

/**
 * How the drivers who send a {@code vehicle_id} are spread over routes.
 *
 * @param maxDetour how much slower than the best known route a driver's may be, as a fraction
 * @param minSaving the seconds that a change of route within that limit must save
 * @param flow the factor on the surcharge for the flow of other guided drivers
 * @param turnSeconds the surcharge for a turn
 */
public record SpreadingOptions(double maxDetour, double minSaving, double flow, double turnSeconds) {
    static SpreadingOptions parse(StrictParameters keys) {
        return new SpreadingOptions(
                keys.number("iga.max_detour", 0.1, 0, 1),
                keys.number(IgaOptions.MIN_SAVING, 20, 0, 86_400),
                keys.number("iga.spreading.flow", 1, 0, 100),
                keys.number("iga.spreading.turn", 6, 0, 600));
    }
}
