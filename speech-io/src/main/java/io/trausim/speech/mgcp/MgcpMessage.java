package io.trausim.speech.mgcp;

import io.trausim.internal.Internal;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request or a response, split into its parts.
 *
 * <pre>
 * CRCX 2 ds/e1-0/s-2/su16-2@mgw MGCP 1.0      the first line
 * C: 1                                        parameters
 *
 * v=0                                         a session description, after an empty line
 * </pre>
 *
 * @param words those of the first line
 * @param parameters by their names in upper case, in their order
 * @param sessionDescription its text, or empty if the message has none
 */
@Internal
public record MgcpMessage(List<String> words, Map<String, String> parameters, String sessionDescription) {
    /** A longer datagram is cut off here. RFC 3435 3.5.4 asks for 4,000 octets. */
    public static final int MOST_OCTETS = 4096;

    /** The transaction number in the answer to a request whose own cannot be read. */
    private static final String NO_TRANSACTION = "000000";

    private static final String LINE_END = "\r\n";

    /** The texts of the messages in a datagram. A line with only a full stop stands between two (RFC 3435 3.5.5). */
    public static List<String> split(byte[] datagram, int length) {
        String text = new String(datagram, 0, Math.min(length, MOST_OCTETS), StandardCharsets.ISO_8859_1);
        return Stream.of(text.split("(?m)^\\.\\r?(\\n|\\z)", -1))
                .filter(each -> !each.isBlank())
                .toList();
    }

    /** Reads any text. A parameter line without a colon is kept under its own text, with an empty value. */
    public static MgcpMessage parse(String text) {
        List<String> lines = text.strip().lines().map(String::strip).toList();
        if (lines.isEmpty()) {
            return new MgcpMessage(List.of(""), Map.of(), "");
        }
        Map<String, String> parameters = new LinkedHashMap<>();
        int index = 1;
        for (; index < lines.size() && !lines.get(index).isEmpty(); index++) {
            String[] sides = lines.get(index).split(":", 2);
            parameters.put(sides[0].strip().toUpperCase(Locale.ROOT), sides.length > 1 ? sides[1].strip() : "");
        }
        String sessionDescription =
                String.join(LINE_END, lines.subList(index, lines.size())).strip();
        return new MgcpMessage(List.of(lines.get(0).split("[ \\t]+", -1)), parameters, sessionDescription);
    }

    public static MgcpMessage request(String verb, int transaction, String endpoint) {
        return new MgcpMessage(List.of(verb, String.valueOf(transaction), endpoint, "MGCP", "1.0"), Map.of(), "");
    }

    /** The answer to this request, as yet without parameters. */
    public MgcpMessage answer(ReturnCode code) {
        String comment = code == ReturnCode.OK || code == ReturnCode.DELETED ? "OK" : "FAIL";
        return new MgcpMessage(List.of(String.valueOf(code.number()), transaction(), comment), Map.of(), "");
    }

    public MgcpMessage with(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(parameters);
        more.put(name, value);
        return new MgcpMessage(words, more, sessionDescription);
    }

    public MgcpMessage with(SessionDescription description) {
        return new MgcpMessage(words, parameters, description.toString());
    }

    public boolean isResponse() {
        return words.get(0).matches("\\d{3}");
    }

    /** The return code of a response. */
    public int code() {
        return Integer.parseInt(words.get(0));
    }

    /** The verb of a request, in upper case. */
    public String verb() {
        return words.get(0).toUpperCase(Locale.ROOT);
    }

    public boolean hasTransaction() {
        return words.size() > 1 && words.get(1).matches("\\d{1,9}");
    }

    public String transaction() {
        return hasTransaction() ? words.get(1) : NO_TRANSACTION;
    }

    /** The endpoint that a request names. It checks the rest of the first line too. */
    public String endpoint() throws MgcpException {
        if (words.size() < 5 || !hasTransaction()) {
            throw new MgcpException(ReturnCode.PROTOCOL_ERROR, "its first line is not that of an MGCP request");
        }
        if (!words.get(3).equalsIgnoreCase("MGCP") || !words.get(4).equals("1.0")) {
            throw new MgcpException(ReturnCode.WRONG_VERSION, "it is not in MGCP 1.0");
        }
        return words.get(2);
    }

    public @Nullable String parameter(String name) {
        return parameters.get(name);
    }

    public byte[] toOctets() {
        return toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(String.join(" ", words)).append(LINE_END);
        parameters.forEach(
                (name, value) -> text.append(name).append(": ").append(value).append(LINE_END));
        if (!sessionDescription.isEmpty()) {
            text.append(LINE_END).append(sessionDescription.strip()).append(LINE_END);
        }
        return text.toString();
    }
}
