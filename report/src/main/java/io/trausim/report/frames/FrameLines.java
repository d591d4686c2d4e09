package io.trausim.report.frames;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.trausim.e1.text.TextLines;
import io.trausim.engine.io.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads frames from lines of JSON, as {@code decode --json} prints them. */
public final class FrameLines {
    private final JsonFactory json = new JsonFactory();
    private final TextLines lines;
    private final Path file;

    public FrameLines(InputStream in, Path file) throws IOException {
        lines = new TextLines(in);
        this.file = file;
    }

    /** The next frame, or null at the end. */
    public FrameParser.@Nullable Built next() {
        try {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (!line.isBlank() && !line.stripLeading().startsWith("#")) {
                    return parse(line);
                }
            }
            return null;
        } catch (JsonProcessingException e) {
            throw new UsageException(
                    place() + " is not one whole JSON object, as 'trausim decode --json' prints them", e);
        } catch (IOException e) {
            throw UsageException.cannot("read", file, e);
        }
    }

    private String place() {
        return file + ", line " + lines.number();
    }

    private FrameParser.Built parse(String line) throws IOException {
        try (JsonParser parser = json.createParser(line)) {
            parser.nextToken();
            FrameParser.Built frame = FrameParser.parse(JsonText.read(parser, place()));
            if (parser.nextToken() != null) {
                throw new UsageException(place() + ": something follows the frame; give each its own line");
            }
            return frame;
        }
    }
}
