package io.igaroute.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Builds a self-contained HTML file, with its styles, scripts and data inline. All text is escaped. */
public final class HtmlPage {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private final String title;
    private final StringBuilder body = new StringBuilder();

    public HtmlPage(String title) {
        this.title = title;
    }

    public HtmlPage section(String heading) {
        body.append(element("h2", heading));
        return this;
    }

    public HtmlPage text(String paragraph) {
        body.append(element("p", paragraph));
        return this;
    }

    /** Adds a paragraph that stands out, for the page's conclusion. */
    public HtmlPage lead(String paragraph) {
        body.append("<p class='lead'>").append(escape(paragraph)).append("</p>");
        return this;
    }

    public HtmlPage terms(Map<String, String> meaningByTerm) {
        body.append("<dl>");
        meaningByTerm.forEach(
                (term, meaning) -> body.append(element("dt", term)).append(element("dd", meaning)));
        body.append("</dl>\n");
        return this;
    }

    public HtmlPage table(ResultTable table) {
        body.append("<div class='scroll'><table>");
        List<List<String>> rows = table.rows();
        for (int i = 0; i < rows.size(); i++) {
            body.append("<tr>");
            for (String cell : rows.get(i)) {
                body.append(i == 0 ? element("th", cell.replace('_', ' ')) : element("td", cell));
            }
            body.append("</tr>\n");
        }
        body.append("</table></div>");
        return this;
    }

    public HtmlPage chart(Chart chart) {
        String json = Output.JSON.valueToTree(chart.specification()).toString();
        body.append("<div class='chart' data-chart=\"").append(escape(json)).append("\"></div>\n");
        return this;
    }

    /** Adds figures side by side. The SVG is not escaped, so it must not contain user input. */
    public HtmlPage figures(Map<String, String> svgByCaption) {
        body.append("<div class='figures'>");
        svgByCaption.forEach((caption, svg) -> body.append("<figure>")
                .append(svg)
                .append(element("figcaption", caption))
                .append("</figure>"));
        body.append("</div>\n");
        return this;
    }

    public void write(Path file) throws IOException {
        Files.writeString(
                file,
                "<!doctype html>\n<html lang='en'><head><meta charset='utf-8'>"
                        + "<meta name='viewport' content='width=device-width, initial-scale=1'>"
                        + element("title", title)
                        + "<style>" + resource(UPLOT + "uPlot.min.css") + resource("report.css")
                        + "</style></head>\n<body>"
                        + element("h1", title) + body
                        + "<script>" + resource(UPLOT + "uPlot.iife.min.js") + "</script>\n"
                        + "<script type='module'>" + resource("report.js") + "</script></body></html>\n");
    }

    private static String element(String name, String text) {
        return "<" + name + ">" + escape(text) + "</" + name + ">";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
