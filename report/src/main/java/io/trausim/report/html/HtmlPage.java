package io.trausim.report.html;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.report.out.Markup;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** One self-contained page, with no script and nothing to fetch. All text that is added is escaped. */
public final class HtmlPage {
    private final StringBuilder html = new StringBuilder();

    public HtmlPage(String title, Verdict verdict, String reason) throws IOException {
        try (InputStream style = requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
            html.append("<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\">");
            html.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
            element("title", "", title)
                    .markup("<style>" + new String(style.readAllBytes(), StandardCharsets.UTF_8) + "</style>");
        }
        element("h1", "", title).element("p", "verdict " + verdict, reason);
    }

    /** Adds markup of our own, as it is. */
    public HtmlPage markup(String markup) {
        html.append(markup);
        return this;
    }

    public HtmlPage element(String tag, String style, Object text) {
        return markup("<" + tag + (style.isEmpty() ? "" : " class=\"" + Markup.escape(style) + "\"") + ">"
                + Markup.escape(text) + "</" + tag + ">\n");
    }

    /** Adds a table under a heading, unless it has no rows. The first cell of each row also names its style. */
    public void table(String heading, List<String> columns, List<List<Object>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        element("h2", "", heading).markup("<div class=\"scroll\"><table class=\"list\"><tr>");
        columns.forEach(column -> element("th", "", column));
        for (List<Object> row : rows) {
            markup("<tr>");
            for (int i = 0; i < row.size(); i++) {
                element("td", i == 0 ? row.get(0).toString() : "", row.get(i));
            }
        }
        markup("</table></div>\n");
    }

    public void write(OutputStream out) throws IOException {
        out.write((html + "</html>\n").getBytes(StandardCharsets.UTF_8));
    }
}
