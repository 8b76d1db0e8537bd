package io.igaroute.learning;

import io.igaroute.report.ResultTable;
import java.util.List;

/**
 * The colours of a map's classes of values.
 *
 * @param bounds the fractions between the classes, in ascending order; one fewer than the colours
 */
record ColourScale(List<Double> bounds, List<String> colours) {
    static final ColourScale ERROR = new ColourScale(
            List.of(0.1, 0.15, 0.2, 0.3, 0.5),
            List.of("#fdf6c3", "#fde08e", "#fbb760", "#f58448", "#db4b45", "#a8326b"));

    static final ColourScale BIAS = new ColourScale(
            List.of(-0.3, -0.15, -0.05, 0.05, 0.15, 0.3),
            List.of("#3d85c2", "#82b8de", "#c5e0f2", "#ecece6", "#fddcb5", "#f7ae6b", "#e2752d"));

    private static final int SWATCH_WIDTH = 84;

    String colour(double value) {
        return colours.get((int) bounds.stream().filter(bound -> value >= bound).count());
    }

    /** The legend in SVG, from the origin to the left: a row of swatches, with each bound below its border. */
    String legend() {
        StringBuilder svg = new StringBuilder();
        for (int i = 0; i < colours.size(); i++) {
            int x = (i - colours.size()) * SWATCH_WIDTH;
            svg.append("<rect x='" + x + "' width='" + SWATCH_WIDTH + "' height='20' fill='" + colours.get(i) + "'/>");
            if (i > 0) {
                svg.append("<text x='" + x + "' y='48' text-anchor='middle'>"
                        + ResultTable.percent(bounds.get(i - 1), 0) + "</text>");
            }
        }
        return svg.toString();
    }
}
