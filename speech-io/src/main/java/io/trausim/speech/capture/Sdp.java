package io.trausim.speech.capture;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the session descriptions in a capture, of SIP or of MGCP, say about payload types. */
final class Sdp {
    private static final int MOST_MEDIA = 50_000;
    private static final Pattern LINE = Pattern.compile(
            "^(?:c=IN IP[46] (?<host>[\\w.:]{1,64})"
                    + "|m=(?<media>\\w{1,16}) (?<port>\\d{1,5})\\S{0,8} (?<protocol>\\S{1,32})"
                    + "|a=rtpmap: ?(?<type>\\d{1,3}) (?<name>[\\w.+-]{1,32})(?:/\\d{1,6}/(?<channels>[2-9]))?"
                    + "|a=fmtp: ?(?<optionType>\\d{1,3}) [^\\r\\n]{0,200}?"
                    + "(?<option>(?i)crc=1|robust-sorting=1|interleaving=\\d{1,3}))",
            Pattern.MULTILINE);

    /** One offer or answer of audio, for the packets that go to an address. */
    static final class Media {
        final Map<Integer, String> names = new HashMap<>();

        /** By payload type, an option that changes where the bits are in a payload. */
        final Map<Integer, String> layoutOptions = new HashMap<>();

        final long tick;
        final boolean encrypted;
        String host;

        Media(String host, long tick, boolean encrypted) {
            this.host = host;
            this.tick = tick;
            this.encrypted = encrypted;
        }
    }

    private final Map<Integer, List<Media>> byPort = new HashMap<>();
    private int count;

    /** Takes any payload, and returns whether it had a description. */
    boolean add(byte[] payload, long tick) {
        String text = new String(payload, StandardCharsets.ISO_8859_1);
        if (!text.contains("m=audio ")) {
            return false;
        }
        String sessionHost = "";
        boolean inSession = true;
        Media media = null;
        for (Matcher line = LINE.matcher(text); line.find() && count < MOST_MEDIA; ) {
            if (line.group("media") != null) {
                inSession = false;
                media = line.group("media").equals("audio")
                        ? new Media(sessionHost, tick, line.group("protocol").contains("SAVP"))
                        : null;
                keep(Integer.parseInt(line.group("port")), media);
            } else if (line.group("host") != null && inSession) {
                sessionHost = line.group("host");
            } else if (line.group("host") != null && media != null) {
                media.host = line.group("host");
            } else if (line.group("type") != null && media != null) {
                media.names.put(Integer.parseInt(line.group("type")), line.group("name"));
                if (line.group("channels") != null) {
                    media.layoutOptions.put(Integer.parseInt(line.group("type")), line.group("channels") + " channels");
                }
            } else if (line.group("option") != null && media != null) {
                media.layoutOptions.put(Integer.parseInt(line.group("optionType")), line.group("option"));
            }
        }
        return true;
    }

    private void keep(int port, @Nullable Media media) {
        if (media != null) {
            count++;
            byPort.computeIfAbsent(port, any -> new ArrayList<>()).add(media);
        }
    }

    /**
     * The descriptions of a stream, the likeliest first: those of its receiver, then of its sender, and of each the
     * last before it began. An address that does not match may have been translated, so it only counts for less.
     */
    List<Media> of(InetSocketAddress from, InetSocketAddress to, long startTick) {
        return Stream.of(to, from)
                .flatMap(end -> byPort.getOrDefault(end.getPort(), List.of()).stream()
                        .sorted(Comparator.comparing((Media media) -> !media.host.equals(end.getHostString()))
                                .thenComparing(media -> media.tick > startTick)
                                .thenComparingLong(media -> Math.abs(media.tick - startTick))))
                .toList();
    }
}
