package io.trausim.report;

import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.scenario.Scenario;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The sample captures, and results as they are written. */
public final class Samples {
    private static final Map<String, Result> ANALYSES = new HashMap<>();

    private Samples() {}

    public static Path capture(String name) {
        return Path.of(System.getProperty("trausim.root"), "captures", name);
    }

    /** Each capture is analysed once for all tests. */
    public static Result analysis(String name) throws IOException {
        if (!ANALYSES.containsKey(name)) {
            ANALYSES.put(name, new TestBench().analyze(Capture.of(capture(name))));
        }
        return ANALYSES.get(name);
    }

    public static Result loopback(String scenario) throws IOException {
        return new TestBench().loopback(Scenario.parse(scenario));
    }

    public static String written(ReportFormat format, Result result) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        format.write(result, out);
        return out.toString(StandardCharsets.UTF_8);
    }

    /** The first group of each match. */
    public static List<String> found(String text, String regex) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
