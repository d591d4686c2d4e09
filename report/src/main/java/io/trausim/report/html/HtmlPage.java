package io.trausim.report.html;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.report.out.JsonOut;
import io.trausim.report.out.Markup;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * One self-contained page, which may fetch nothing and run no script but its own. All text that is added is escaped.
 */
public final class HtmlPage {
    /** Each needs only those before it, so that they make one module once their imports are taken out. */
    private static final List<String> SCRIPTS =
            List.of("common.js", "frames.js", "account.js", "timeline.js", "call.js", "table.js", "report.js");

    private final StringBuilder html = new StringBuilder();
    private final String script = joinScripts();

    public HtmlPage(String title, Verdict verdict, String reason) throws IOException {
        markup("<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\">");
        markup("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src"
                + " 'unsafe-inline'; media-src data:; script-src 'sha256-"
                + digest(script) + "'\">");
        markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        element("title", "", title).markup("<style>" + resource("report.css") + "</style>");
        element("h1", "", title).element("p", "verdict " + verdict, reason);
    }

    private static String joinScripts() throws IOException {
        StringBuilder joined = new StringBuilder();
        for (String name : SCRIPTS) {
            joined.append(resource(name).replaceAll("(?m)^import [^;]*;\n", ""));
        }
        return joined.toString();
    }

    /** A browser takes any line end for a line feed before it checks a script's digest. */
    static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        }
    }

    private static String digest(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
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
        if (!rows.isEmpty()) {
            element("h2", "", heading).table(columns, rows);
        }
    }

    void table(List<String> columns, List<List<Object>> rows) {
        markup("<div class=\"scroll\"><table class=\"list\"><tr>");
        columns.forEach(column -> element("th", "", column));
        for (List<Object> row : rows) {
            markup("<tr>");
            for (int i = 0; i < row.size(); i++) {
                element("td", i == 0 ? row.get(0).toString() : "", row.get(i));
            }
        }
        markup("</table></div>\n");
    }

    /** Adds the script and its data. Each "less than" in the data is escaped, so that no text can end the element. */
    void addScript(Map<String, Object> data) throws IOException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        new JsonOut(json).println(data);
        markup("<script type=\"application/json\" id=\"data\">"
                + json.toString(StandardCharsets.UTF_8).replace("<", "\\u003c") + "</script>\n");
        markup("<script type=\"module\">" + script + "</script>\n");
    }

    public void write(OutputStream out) throws IOException {
        out.write((html + "</html>\n").getBytes(StandardCharsets.UTF_8));
    }
}
