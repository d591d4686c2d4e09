package io.trausim.trau.network;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.rtp.MalformedPacketException;
import io.trausim.speech.rtp.RtpHeader;
import io.trausim.speech.rtp.RtpPayloadFormat;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Speech directly in RTP. Periods without usable speech send nothing, and the next talkspurt has the marker. */
final class RtpBearer implements Bearer {
    private final NetworkSettings settings;
    private final RtpSender sender;
    private final Listener listener;
    private final Map<Codec, RtpPayloadFormat> formats = new EnumMap<>(Codec.class);
    private final List<SpeechFrame> gathered = new ArrayList<>();
    private @Nullable Mode request;
    private int timestamp;
    private int gatheredTimestamp;
    private int gatheredOctets;
    private boolean talking;
    private boolean marker = true;

    RtpBearer(NetworkSettings settings, RtpSender sender, Listener listener) {
        this.settings = settings;
        this.sender = sender;
        this.listener = listener;
    }

    private RtpPayloadFormat format(Codec codec) {
        return formats.computeIfAbsent(codec, key -> new RtpPayloadFormat(codec, settings.octetAligned()));
    }

    @Override
    public void sendFrame(SpeechFrame frame) {
        Codec codec = frame.mode().codec();
        request = frame.request() == null && request != null && request.codec() == codec ? request : frame.request();
        // Only AMR can mark a frame as bad.
        boolean sendable = !frame.frameClass().isEmpty()
                && (codec.isAdaptive() || !frame.frameClass().isBad());
        if (!gathered.isEmpty() && (!sendable || gathered.get(0).mode().codec() != codec)) {
            flush();
        }
        if (sendable) {
            marker |= !talking && frame.frameClass().isSpeech() && gathered.isEmpty();
            talking = frame.frameClass().isSpeech();
            gatheredTimestamp = gathered.isEmpty() ? timestamp : gatheredTimestamp;
            gathered.add(new SpeechFrame().copyFrom(frame));
        }
        timestamp += codec.samplesPerFrame();
        if (20 * gathered.size() >= settings.packetMillis()) {
            flush();
        }
    }

    private void flush() {
        gathered.get(gathered.size() - 1).setRequest(request);
        send(
                gatheredTimestamp,
                format(gathered.get(0).mode().codec()).write(gathered, sender.datagram, RtpHeader.OCTETS));
        gathered.clear();
    }

    private void send(int packetTimestamp, int payloadLength) {
        sender.send(marker, packetTimestamp, payloadLength);
        marker = false;
        listener.count(NetworkEvent.SENT);
    }

    @Override
    public void sendPcm(byte[] octets, int offset) {
        System.arraycopy(
                octets, offset, sender.datagram, RtpHeader.OCTETS + gatheredOctets, NetworkSettings.PCM_PIECE_OCTETS);
        gatheredOctets += NetworkSettings.PCM_PIECE_OCTETS;
        if (gatheredOctets == 8 * settings.packetMillis()) {
            send(timestamp, gatheredOctets);
            timestamp += gatheredOctets;
            gatheredOctets = 0;
        }
    }

    @Override
    public void receive(RtpHeader header, byte[] datagram, Codec codec) throws MalformedPacketException {
        if (header.payloadType() != settings.payloadType()) {
            throw new MalformedPacketException("payload type " + header.payloadType() + " arrives but "
                    + settings.payloadType() + " is expected; set pt=");
        }
        if (settings.law() != null) {
            listener.onPcm(
                    header, NetworkSettings.PCM_PIECE_OCTETS, datagram, header.payloadOffset(), header.payloadLength());
        } else if (header.payloadLength() > 0) {
            List<SpeechFrame> frames = new ArrayList<>();
            format(codec)
                    .read(
                            datagram,
                            header.payloadOffset(),
                            header.payloadLength(),
                            frame -> frames.add(new SpeechFrame().copyFrom(frame)));
            listener.onRequest(Objects.requireNonNullElse(frames.get(0).request(), codec.highestMode(32)));
            listener.onFrames(header, codec.samplesPerFrame(), frames);
        }
    }
}
