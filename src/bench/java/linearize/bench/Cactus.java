package linearize.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import linearize.support.Lists;

/** Draws a cactus plot as SVG: how many problems each configuration proves within a given time. */
final class Cactus {
    private static final List<String> COLOURS = List.of("#1b6ca8", "#2e8b57", "#d98200", "#b22222");
    private static final int LEFT = 60;
    private static final int BOTTOM = 300;
    private static final int WIDTH = 540;
    private static final int HEIGHT = 280;

    private Cactus() {}

    static String plot(Map<String, List<Double>> curves, int problems, double limit) {
        StringBuilder svg = new StringBuilder("<svg xmlns='http://www.w3.org/2000/svg' width='640' height='350'"
                + " font-family='sans-serif' font-size='12'>\n"
                + "<rect width='640' height='350' fill='white'/>\n");
        for (int tick = 0; tick <= 5; tick++) {
            int y = BOTTOM - HEIGHT * tick / 5;
            svg.append(format(
                    "<path d='M%d %dh%d' stroke='#ddd'/><text x='%d' y='%d' text-anchor='end'>%.0f</text>\n",
                    LEFT, y, WIDTH, LEFT - 8, y + 4, limit * tick / 5));
        }
        for (int count = 0; count <= problems; count += problems > 100 ? 100 : 5)
            svg.append(format(
                    "<text x='%d' y='%d' text-anchor='middle'>%d</text>\n",
                    LEFT + WIDTH * count / problems, BOTTOM + 18, count));
        svg.append(format(
                "<text x='330' y='340' text-anchor='middle'>problems solved, of %d</text>\n"
                        + "<text transform='translate(20 160) rotate(-90)'"
                        + " text-anchor='middle'>seconds, filter included</text>\n",
                problems));
        int index = 0;
        for (Map.Entry<String, List<Double>> curve : curves.entrySet()) {
            List<Double> times = curve.getValue().stream().sorted().toList();
            List<String> points = Lists.map(
                    Lists.indices(times.size()),
                    i -> format(
                            "%d,%.1f",
                            LEFT + WIDTH * (i + 1) / problems, BOTTOM - HEIGHT * Math.min(1, times.get(i) / limit)));
            svg.append(format(
                    "<polyline points='%s' fill='none' stroke='%s' stroke-width='2.5'/>\n",
                    String.join(" ", points), COLOURS.get(index)));
            svg.append(format(
                    "<text x='%d' y='%d' fill='%s' font-weight='bold'>%s (%d)</text>\n",
                    LEFT + 12, 38 + 16 * index, COLOURS.get(index), curve.getKey(), times.size()));
            index++;
        }
        return svg.append("</svg>\n").toString();
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
