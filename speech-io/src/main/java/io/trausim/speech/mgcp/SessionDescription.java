package io.trausim.speech.mgcp;

import io.trausim.internal.Internal;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where one end of a connection takes its audio, and in which formats.
 *
 * @param sessionId what names it in its "o=" line
 * @param address its port is 0, or its host the wildcard, while that end wants nothing sent
 * @param formats at least one, the preferred first
 */
@Internal
public record SessionDescription(String sessionId, InetSocketAddress address, List<MediaFormat> formats) {
    /** Further formats of an offer are ignored. */
    static final int MOST_FORMATS = 16;

    private static final Pattern ADDRESS =
            Pattern.compile("c=IN +(?:IP4 +(?<ip4>\\d{1,3}(?:\\.\\d{1,3}){3})|IP6 +(?<ip6>[0-9a-fA-F:.]{2,45}))");
    private static final Pattern AUDIO = Pattern.compile("m=audio +(?<port>\\d{1,5}) +RTP/AVP +(?<types>[\\d ]+)");
    private static final Pattern ATTRIBUTE =
            Pattern.compile("a=(?<kind>rtpmap|fmtp): *(?<type>\\d{1,3}) +(?<value>[ -~]{1,200})");

    /** Reads the first audio stream of a description. An address must be in digits, so that no name is looked up. */
    public static SessionDescription parse(String text) throws MgcpException {
        InetAddress host = null;
        Matcher audio = null;
        Map<String, String> attributes = new HashMap<>();
        for (String line : linesOfFirstAudio(text)) {
            Matcher attribute = ATTRIBUTE.matcher(line);
            if (line.startsWith("c=")) {
                host = hostOf(line);
            } else if (line.startsWith("m=")) {
                audio = AUDIO.matcher(line);
            } else if (attribute.matches()) {
                attributes.put(attribute.group("kind") + attribute.group("type"), attribute.group("value"));
            }
        }
        if (host == null || audio == null || !audio.matches() || Integer.parseInt(audio.group("port")) > 0xFFFF) {
            throw refusal("it lacks a 'c=' line, or an 'm=audio' line for RTP/AVP");
        }
        List<MediaFormat> formats = new ArrayList<>();
        for (String type : Stream.of(audio.group("types").split(" +", -1))
                .limit(MOST_FORMATS)
                .toList()) {
            if (type.length() > 3 || Integer.parseInt(type) > 127) {
                throw refusal("a payload type is beyond 127");
            }
            formats.add(new MediaFormat(
                    Integer.parseInt(type),
                    attributes.getOrDefault("rtpmap" + type, ""),
                    attributes.getOrDefault("fmtp" + type, "")));
        }
        return new SessionDescription("", new InetSocketAddress(host, Integer.parseInt(audio.group("port"))), formats);
    }

    /** The lines about the whole session, and then those of its first audio stream. */
    private static List<String> linesOfFirstAudio(String text) {
        List<String> lines = new ArrayList<>();
        boolean isWanted = true;
        boolean hasHadAudio = false;
        for (String line : text.lines().map(String::strip).toList()) {
            if (line.startsWith("m=")) {
                isWanted = line.startsWith("m=audio ") && !hasHadAudio;
                hasHadAudio |= isWanted;
            }
            if (isWanted) {
                lines.add(line);
            }
        }
        return lines;
    }

    private static InetAddress hostOf(String line) throws MgcpException {
        Matcher address = ADDRESS.matcher(line);
        if (!address.matches()) {
            throw refusal("its 'c=' line has no address in digits");
        }
        try {
            if (address.group("ip6") != null) {
                // In brackets, Java refuses what is no address instead of looking it up as a name.
                return InetAddress.getByName("[" + address.group("ip6") + "]");
            }
            int[] numbers = Stream.of(address.group("ip4").split("\\.", -1))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            byte[] octets = new byte[numbers.length];
            for (int i = 0; i < octets.length; i++) {
                if (numbers[i] > 0xFF) {
                    throw new UnknownHostException();
                }
                octets[i] = (byte) numbers[i];
            }
            return InetAddress.getByAddress(octets);
        } catch (UnknownHostException e) {
            throw refusal("its 'c=' line has no valid address");
        }
    }

    private static MgcpException refusal(String reason) {
        return new MgcpException(ReturnCode.BAD_SESSION_DESCRIPTION, "its SDP cannot be used, as " + reason);
    }

    /** Whether its end wants packets sent to its address. */
    public boolean wantsPackets() {
        return address.getPort() != 0 && !address.getAddress().isAnyLocalAddress();
    }

    @Override
    public String toString() {
        String family = address.getAddress() instanceof Inet4Address ? "IP4" : "IP6";
        String host =
                "IN " + family + " " + address.getAddress().getHostAddress().replaceFirst("%.*", "");
        StringJoiner lines = new StringJoiner("\r\n", "", "\r\n");
        lines.add("v=0")
                .add("o=- " + sessionId + " 23 " + host)
                .add("s=-")
                .add("c=" + host)
                .add("t=0 0");
        lines.add(formats.stream()
                .map(format -> " " + format.payloadType())
                .collect(Collectors.joining("", "m=audio " + address.getPort() + " RTP/AVP", "")));
        for (MediaFormat format : formats) {
            if (!format.encoding().isEmpty()) {
                lines.add("a=rtpmap:" + format.payloadType() + " " + format.encoding());
            }
            if (!format.options().isEmpty()) {
                lines.add("a=fmtp:" + format.payloadType() + " " + format.options());
            }
        }
        return lines.add("a=ptime:20").toString();
    }
}
