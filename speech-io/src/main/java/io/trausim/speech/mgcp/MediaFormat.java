package io.trausim.speech.mgcp;

import static java.util.Objects.requireNonNull;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.internal.Internal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One payload type of a session description.
 *
 * @param encoding as "a=rtpmap" has it, such as "AMR/8000/1"; empty for a static payload type that has no such line
 * @param options as "a=fmtp" has them, such as "octet-align=1"; or empty
 */
@Internal
public record MediaFormat(int payloadType, String encoding, String options) {
    private static final int GSM_PAYLOAD_TYPE = 3;

    /** The payload types that TS 48.103 fixes for the A interface over IP, and that osmo-bsc uses. */
    private static final Map<Codec, MediaFormat> USUAL = Map.of(
            Codec.FR, new MediaFormat(GSM_PAYLOAD_TYPE, "", ""),
            Codec.EFR, new MediaFormat(110, "GSM-EFR/8000/1", ""),
            Codec.HR, new MediaFormat(111, "GSM-HR-08/8000/1", ""),
            Codec.AMR, new MediaFormat(112, "AMR/8000/1", "octet-align=1"),
            Codec.AMR_WB, new MediaFormat(113, "AMR-WB/16000/1", "octet-align=1"));

    public static final MediaFormat CLEARMODE = new MediaFormat(120, "CLEARMODE/8000/1", "");

    /** The format of a codec where no session description names one. */
    public static MediaFormat usualFor(Codec codec) {
        return requireNonNull(USUAL.get(codec));
    }

    /** The usual format of a name such as "GSM-EFR", or null if the name is none of ours. */
    public static @Nullable MediaFormat named(String name) {
        return Stream.concat(USUAL.values().stream(), Stream.of(CLEARMODE))
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    /** The name of its encoding, in upper case. */
    public String name() {
        if (!encoding.isEmpty()) {
            return encoding.split("/", -1)[0].toUpperCase(Locale.ROOT);
        }
        return switch (payloadType) {
            case 0 -> "PCMU";
            case GSM_PAYLOAD_TYPE -> "GSM";
            case 8 -> "PCMA";
            default -> "payload type " + payloadType;
        };
    }

    /** Its speech codec, or null if it is none that TRAU frames carry. */
    public @Nullable Codec codec() {
        return Stream.of(Codec.values())
                .filter(codec -> usualFor(codec).name().equals(name()))
                .findFirst()
                .orElse(null);
    }

    public boolean isClearMode() {
        return name().equals(CLEARMODE.name());
    }

    /** Whether AMR is octet-aligned. Without the option it is bandwidth-efficient (RFC 4867 8.1). */
    public boolean isOctetAligned() {
        return option("octet-align").equals("1");
    }

    /** Whether it asks for the payloads of TW-TS-001 or, for HR, of TW-TS-002. */
    public boolean isExtended() {
        Codec codec = codec();
        if (codec == null || codec.isAdaptive()) {
            return false;
        }
        return option(codec == Codec.HR ? "tw-ts-002" : "tw-ts-001").equals("1");
    }

    /**
     * The highest mode of its "mode-set" that is not above a wanted one, or else the set's lowest. It is the wanted
     * mode itself if there is no set, or one for another codec.
     */
    public Mode nearestAllowed(Mode wanted) {
        if (wanted.codec() != codec() || !wanted.codec().isAdaptive()) {
            return wanted;
        }
        List<String> allowed = List.of(option("mode-set").split(" *, *", -1));
        Mode nearest = null;
        for (Mode mode : wanted.codec().modes()) {
            boolean isNearer = nearest == null || mode.compareTo(wanted) <= 0;
            if (isNearer && allowed.contains(String.valueOf(mode.frameTypeIndex()))) {
                nearest = mode;
            }
        }
        return nearest == null ? wanted : nearest;
    }

    private String option(String name) {
        for (String option : options.split(";", -1)) {
            String[] sides = option.split("=", 2);
            if (sides.length == 2 && sides[0].strip().equalsIgnoreCase(name)) {
                return sides[1].strip();
            }
        }
        return "";
    }
}
