package io.trausim.analyzer.signalling;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a radio channel is to carry: RSL's Channel Mode, with the MultiRate Configuration.
 *
 * @param codec null unless the service is speech in a codec known here
 * @param modes the active codec set; empty if none was given
 */
public record ChannelMode(
        Service service, @Nullable Codec codec, List<Mode> modes, boolean uplinkDtx, boolean downlinkDtx) {
    private static final int OCTETS = 4;
    private static final int FIRST_VERSION = 0x01;
    /** Half rate, also as a group call and as a broadcast call. */
    private static final Set<Integer> HALF_RATE_TYPES = Set.of(0x09, 0x19, 0x29);

    /** The uses of a channel. */
    public enum Service {
        SPEECH,
        DATA,
        SIGNALLING
    }

    /** Reads the values of Channel Mode and MultiRate Configuration. Returns null if Channel Mode is missing. */
    static @Nullable ChannelMode of(byte[] mode, byte[] multiRate) {
        if (mode.length < OCTETS) {
            return null;
        }
        Service service =
                switch (mode[1]) {
                    case 1 -> Service.SPEECH;
                    case 2 -> Service.DATA;
                    default -> Service.SIGNALLING;
                };
        Codec codec = service == Service.SPEECH ? codec(mode[2], mode[3]) : null;
        List<Mode> modes = activeSet(codec, multiRate);
        return new ChannelMode(service, codec, modes, (mode[0] & 1) != 0, (mode[0] & 2) != 0);
    }

    private static List<Mode> activeSet(@Nullable Codec codec, byte[] multiRate) {
        if (codec == null || !codec.isAdaptive() || multiRate.length < 2) {
            return List.of();
        }
        return codec.modes().stream()
                .filter(each -> each.trauCode() >= 0 && (multiRate[1] >>> each.trauCode() & 1) == 1)
                .toList();
    }

    private static @Nullable Codec codec(int channelType, int algorithm) {
        return switch (algorithm) {
            case FIRST_VERSION -> HALF_RATE_TYPES.contains(channelType) ? Codec.HR : Codec.FR;
            case 0x11 -> Codec.EFR;
            case 0x21, 0x0D -> Codec.AMR;
            case 0x09, 0x31 -> Codec.AMR_WB;
            default -> null;
        };
    }

    /** Whether the channel has a voice path at all. */
    public boolean carriesTraffic() {
        return service != Service.SIGNALLING;
    }

    /** The codec, or else the service. */
    public String name() {
        return codec == null ? service.name().toLowerCase(Locale.ROOT) : codec.toString();
    }

    /** The active codec set, such as "4.75/5.90". */
    public String modeList() {
        return modes.stream().map(Mode::toString).collect(Collectors.joining("/"));
    }

    @Override
    public String toString() {
        return name()
                + (modes.isEmpty() ? "" : " " + modeList())
                + (uplinkDtx ? ", DTXu" : "")
                + (downlinkDtx ? ", DTXd" : "");
    }
}
