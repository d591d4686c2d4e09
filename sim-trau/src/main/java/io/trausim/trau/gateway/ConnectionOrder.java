package io.trausim.trau.gateway;

import io.trausim.speech.mgcp.MediaFormat;
import io.trausim.speech.mgcp.MgcpException;
import io.trausim.speech.mgcp.MgcpMessage;
import io.trausim.speech.mgcp.ReturnCode;
import io.trausim.speech.mgcp.SessionDescription;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a CRCX or an MDCX says about its connection. It is read and checked whole before anything is changed.
 *
 * @param mode null if the request leaves it as it is
 * @param remote null if the request has no session description
 * @param localFormats those that its "L:" line names
 */
record ConnectionOrder(
        @Nullable ConnectionMode mode,
        @Nullable SessionDescription remote,
        List<MediaFormat> localFormats,
        boolean ignoresCallId) {
    static ConnectionOrder of(MgcpMessage request) throws MgcpException {
        String mode = request.parameter("M");
        String options = request.parameter("L");
        String description = request.sessionDescription();
        return new ConnectionOrder(
                mode == null ? null : ConnectionMode.parse(mode),
                description.isEmpty() ? null : SessionDescription.parse(description),
                options == null ? List.of() : formatsOf(options),
                "C".equalsIgnoreCase(request.parameter("X-OSMO-IGN")));
    }

    /** Reads local connection options such as "p:20, a:GSM;AMR". Only the codecs matter here. */
    private static List<MediaFormat> formatsOf(String options) throws MgcpException {
        List<MediaFormat> formats = new ArrayList<>();
        for (String option : options.split(",", -1)) {
            String[] sides = option.strip().split(":", 2);
            if (sides.length < 2) {
                throw new MgcpException(
                        ReturnCode.BAD_CONNECTION_OPTIONS, "its 'L:' line has an option without a value");
            }
            if (sides[0].equalsIgnoreCase("a")) {
                Stream.of(sides[1].split(";", -1))
                        .flatMap(name -> Stream.ofNullable(MediaFormat.named(name.strip())))
                        .distinct()
                        .forEach(formats::add);
            }
        }
        return formats;
    }

    void applyTo(Connection connection) throws MgcpException {
        if (remote != null && !connection.canReach(remote)) {
            throw new MgcpException(
                    ReturnCode.NO_RESOURCES,
                    "its RTP peer " + remote.address().getAddress().getHostAddress()
                            + " cannot be reached from our RTP address; name one that can with --rtp-ports");
        }
        if (mode != null) {
            connection.setMode(mode);
        }
        if (remote != null) {
            connection.setRemote(remote);
        } else if (!localFormats.isEmpty()) {
            connection.setFormats(localFormats);
        }
        connection.ignoresCallId |= ignoresCallId;
    }
}
