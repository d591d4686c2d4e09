package io.trausim.analyzer.signalling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An RSL message (TS 48.058). Its elements are read as far as the first unknown one, as nothing shows the length of
 * that.
 *
 * <pre>
 * discriminator | type | element number, value | ...
 * </pre>
 */
final class RslMessage {
    static final int DATA_REQUEST = 0x01;
    static final int DATA_INDICATION = 0x02;
    static final int ESTABLISH_INDICATION = 0x06;
    static final int RELEASE_REQUEST = 0x07;
    static final int RELEASE_INDICATION = 0x09;
    static final int CHANNEL_ACTIVATION = 0x21;
    static final int CHANNEL_ACTIVATION_ACK = 0x22;
    static final int CHANNEL_ACTIVATION_NACK = 0x23;
    static final int CONNECTION_FAILURE = 0x24;
    static final int DEACTIVATE_SACCH = 0x25;
    static final int HANDOVER_DETECTION = 0x27;
    static final int MEASUREMENT_RESULT = 0x28;
    static final int MODE_MODIFY = 0x29;
    static final int MODE_MODIFY_ACK = 0x2A;
    static final int MODE_MODIFY_NACK = 0x2B;
    static final int RF_CHANNEL_RELEASE = 0x2E;
    static final int RF_CHANNEL_RELEASE_ACK = 0x33;

    /**
     * The messages of TS 44.018, inside a DATA REQUEST or INDICATION, by which a mobile leaves a channel or returns.
     */
    enum RadioResource {
        CHANNEL_RELEASE(0x0D),
        HANDOVER_FAILURE(0x28),
        HANDOVER_COMMAND(0x2B),
        ASSIGNMENT_COMMAND(0x2E),
        ASSIGNMENT_FAILURE(0x2F);

        private static final int PROTOCOL = 0x06;

        private final int type;

        RadioResource(int type) {
            this.type = type;
        }
    }

    private static final int RADIO_LINK = 0x02;
    private static final int DEDICATED_CHANNEL = 0x08;
    private static final int CHANNEL_NUMBER = 0x01;
    private static final int LINK_IDENTIFIER = 0x02;
    private static final int ACTIVATION_TYPE = 0x03;
    private static final int CHANNEL_MODE = 0x06;
    private static final int L3_INFORMATION = 0x0B;
    private static final int UPLINK_MEASUREMENTS = 0x19;
    private static final int CAUSE = 0x1A;
    private static final int MULTIRATE_CONFIGURATION = 0x36;

    /**
     * The length of each element's value in octets, or one of the two constants below if the element states its own
     * length.
     */
    private static final Map<Integer, Integer> VALUE_OCTETS = new HashMap<>();

    private static final int ONE_LENGTH_OCTET = -1;
    private static final int TWO_LENGTH_OCTETS = -2;

    static {
        define(1, "01 02 03 04 09 0D 0E 11 14 18 1B 1C 1E 25 28 29 2D 2E 33 35 37 3A 3B 40");
        define(2, "08 0A 0F 17");
        define(3, "13");
        define(23, "24");
        define(
                ONE_LENGTH_OCTET,
                "05 06 07 0C 10 12 15 16 19 1A 1F 20 21 22 23 26 27 2A 2B 2C 2F 30 31 32 34 36 38 39 3C 3D");
        define(TWO_LENGTH_OCTETS, "0B");
    }

    private static final Map<Integer, String> NAMES = Map.ofEntries(
            Map.entry(DATA_REQUEST, "DATA REQUEST"),
            Map.entry(DATA_INDICATION, "DATA INDICATION"),
            Map.entry(ESTABLISH_INDICATION, "ESTABLISH INDICATION"),
            Map.entry(RELEASE_REQUEST, "RELEASE REQUEST"),
            Map.entry(RELEASE_INDICATION, "RELEASE INDICATION"),
            Map.entry(CHANNEL_ACTIVATION, "CHANNEL ACTIVATION"),
            Map.entry(CHANNEL_ACTIVATION_ACK, "CHANNEL ACTIVATION ACK"),
            Map.entry(CHANNEL_ACTIVATION_NACK, "CHANNEL ACTIVATION NACK"),
            Map.entry(CONNECTION_FAILURE, "CONNECTION FAILURE"),
            Map.entry(DEACTIVATE_SACCH, "DEACTIVATE SACCH"),
            Map.entry(HANDOVER_DETECTION, "HANDOVER DETECTION"),
            Map.entry(MEASUREMENT_RESULT, "MEASUREMENT RESULT"),
            Map.entry(MODE_MODIFY, "MODE MODIFY"),
            Map.entry(MODE_MODIFY_ACK, "MODE MODIFY ACK"),
            Map.entry(MODE_MODIFY_NACK, "MODE MODIFY NACK"),
            Map.entry(RF_CHANNEL_RELEASE, "RF CHANNEL RELEASE"),
            Map.entry(RF_CHANNEL_RELEASE_ACK, "RF CHANNEL RELEASE ACK"),
            Map.entry(0x3E, "TFO REPORT"));
    private static final Map<Integer, String> GROUPS = Map.of(
            RADIO_LINK, "radio link", DEDICATED_CHANNEL, "dedicated channel", 0x0C, "common channel", 0x10, "TRX");

    private final int group;
    private final int type;
    private final Map<Integer, byte[]> elements = new HashMap<>();

    RslMessage(byte[] octets) {
        group = octets[0] & 0xFE;
        type = octets.length > 1 ? octets[1] & 0xFF : 0;
        if (isAboutOneChannel()) {
            int offset = 2;
            while (offset < octets.length) {
                offset = readElement(octets, offset);
            }
        }
    }

    /** Whether it is a radio link or a dedicated channel message. The types of those two groups do not overlap. */
    private boolean isAboutOneChannel() {
        return type < CHANNEL_ACTIVATION ? group == RADIO_LINK : group == DEDICATED_CHANNEL;
    }

    private static void define(int valueOctets, String numbers) {
        for (byte number : HexFormat.ofDelimiter(" ").parseHex(numbers)) {
            VALUE_OCTETS.put(number & 0xFF, valueOctets);
        }
    }

    /** Returns where the next element starts, or the end if this one is unknown or cut short. */
    private int readElement(byte[] octets, int offset) {
        int number = octets[offset] & 0xFF;
        Integer form = VALUE_OCTETS.get(number);
        if (form == null) {
            return octets.length;
        }
        int lengthOctets = Math.max(0, -form);
        int start = offset + 1 + lengthOctets;
        int length = Math.max(0, form);
        for (int i = offset + 1; i < Math.min(start, octets.length); i++) {
            length = length << 8 | (octets[i] & 0xFF);
        }
        if (start + length <= octets.length) {
            elements.putIfAbsent(number, Arrays.copyOfRange(octets, start, start + length));
        }
        return start + length;
    }

    private byte[] element(int number) {
        return elements.getOrDefault(number, new byte[0]);
    }

    int type() {
        return type;
    }

    /** The Channel Number of a message about a dedicated channel, or else -1. */
    int channelNumber() {
        return element(CHANNEL_NUMBER).length == 0 ? -1 : element(CHANNEL_NUMBER)[0] & 0xFF;
    }

    @Nullable
    ChannelMode channelMode() {
        return ChannelMode.of(element(CHANNEL_MODE), element(MULTIRATE_CONFIGURATION));
    }

    /** Whether it activates a channel for a mobile that is to be handed over. */
    boolean isForHandover() {
        return element(ACTIVATION_TYPE).length > 0 && (element(ACTIVATION_TYPE)[0] & 0b110) == 0b010;
    }

    /** Whether it is about the link that carries a call's own signalling, SAPI 0, and not that of short messages. */
    boolean isOfMainLink() {
        return element(LINK_IDENTIFIER).length > 0 && (element(LINK_IDENTIFIER)[0] & 0b111) == 0;
    }

    /** The message to or from the mobile that it carries, if that is one of those known here; or else null. */
    @Nullable
    RadioResource radioResource() {
        byte[] message = element(L3_INFORMATION);
        if (message.length < 2 || message[0] != RadioResource.PROTOCOL) {
            return null;
        }
        return Stream.of(RadioResource.values())
                .filter(each -> each.type == message[1])
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Cause cause() {
        return element(CAUSE).length == 0 ? null : new Cause(element(CAUSE)[0] & 0x7F);
    }

    @Nullable
    Measurement uplinkMeasurement() {
        return Measurement.ofUplink(element(UPLINK_MEASUREMENTS));
    }

    @Nullable
    Measurement downlinkMeasurement() {
        return Measurement.ofDownlink(element(L3_INFORMATION));
    }

    String name() {
        String known = isAboutOneChannel() ? NAMES.get(type) : null;
        return known != null
                ? known
                : String.format(Locale.ROOT, "RSL %s message 0x%02X", GROUPS.getOrDefault(group, "vendor's"), type);
    }

    String details() {
        StringJoiner parts = new StringJoiner("; ");
        if (channelNumber() >= 0) {
            parts.add(RadioChannel.describe(channelNumber()));
        }
        Stream.of(channelMode(), cause()).filter(Objects::nonNull).forEach(part -> parts.add(part.toString()));
        if (uplinkMeasurement() != null) {
            parts.add("uplink " + uplinkMeasurement());
        }
        if (downlinkMeasurement() != null) {
            parts.add("downlink " + downlinkMeasurement());
        }
        return parts.toString();
    }

    /** Whether it is one of the orders that the BSC gives a channel, and no answer or report of the BTS. */
    boolean isOrder() {
        return switch (type) {
            case DATA_REQUEST, RELEASE_REQUEST, CHANNEL_ACTIVATION, DEACTIVATE_SACCH, MODE_MODIFY, RF_CHANNEL_RELEASE ->
                true;
            default -> false;
        };
    }
}
