package io.trausim.trau.network;

import static java.util.Objects.requireNonNull;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Frame;
import io.trausim.speech.rtp.ExtendedPayloads;
import io.trausim.speech.rtp.MalformedPacketException;
import io.trausim.speech.rtp.RtpHeader;
import io.trausim.speech.rtp.RtpPayloadFormat;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Speech directly in RTP. Periods without usable speech send nothing, and the next talkspurt has the marker. */
final class RtpBearer implements Bearer {
    private static final int NO_REQUEST = 15;

    private final NetworkSettings settings;
    private final RtpSender sender;
    private final Listener listener;
    private final Map<Codec, RtpPayloadFormat> formats = new EnumMap<>(Codec.class);
    private final Map<Codec, RtpPayload> payloads = new EnumMap<>(Codec.class);
    private final List<SpeechFrame> gathered = new ArrayList<>();
    private final Payloads plainPayloads = new Payloads();
    private @Nullable Mode request;
    private int timestamp;
    private int gatheredTimestamp;
    private int gatheredOctets;
    private boolean inTalkspurt;
    private boolean nextPacketHasMarker = true;

    RtpBearer(NetworkSettings settings, RtpSender sender, Listener listener) {
        this.settings = settings;
        this.sender = sender;
        this.listener = listener;
        for (Codec codec : Codec.values()) {
            payloads.put(codec, new RtpPayload(settings.payloadTypeOf(codec), settings.octetAligned(), false));
        }
    }

    void setPayloads(Map<Codec, RtpPayload> byCodec) {
        payloads.putAll(byCodec);
        formats.clear();
    }

    RtpPayload payload(Codec codec) {
        return requireNonNull(payloads.get(codec));
    }

    /** The timestamp of the next frame period. */
    int timestamp() {
        return timestamp + gatheredOctets;
    }

    private RtpPayloadFormat format(Codec codec) {
        return formats.computeIfAbsent(
                codec, key -> new RtpPayloadFormat(codec, payload(codec).octetAligned()));
    }

    @Override
    public void sendFrame(SpeechFrame frame) {
        Codec codec = frame.mode().codec();
        if (payload(codec).extended()) {
            sendExtended(frame);
            return;
        }
        // Only every other TRAU frame has a CMR, so the last one holds until the next, or until the codec changes.
        boolean lastRequestHolds = frame.request() == null && request != null && request.codec() == codec;
        if (!lastRequestHolds) {
            request = frame.request();
        }
        // Only AMR can mark a frame as bad.
        boolean sendable = !frame.frameClass().isEmpty()
                && (codec.isAdaptive() || !frame.frameClass().isBad());
        if (!gathered.isEmpty() && (!sendable || gathered.get(0).mode().codec() != codec)) {
            flush();
        }
        if (sendable) {
            boolean isSpeech = frame.frameClass().isSpeech();
            if (gathered.isEmpty()) {
                gatheredTimestamp = timestamp;
                if (isSpeech && !inTalkspurt) {
                    nextPacketHasMarker = true;
                }
            }
            inTalkspurt = isSpeech;
            gathered.add(new SpeechFrame().copyFrom(frame));
        }
        timestamp += codec.samplesPerFrame();
        if (20 * gathered.size() >= settings.packetMillis()) {
            flush();
        }
    }

    /** TW-TS-001 and -002 have a packet for every period, with the frame's flags in its first octet. */
    private void sendExtended(SpeechFrame frame) {
        Codec codec = frame.mode().codec();
        sender.datagram[RtpHeader.OCTETS] = ExtendedPayloads.header(frame);
        int length = 1;
        if (ExtendedPayloads.hasPayload(frame)) {
            length += plainPayloads.write(frame, sender.datagram, RtpHeader.OCTETS + 1);
        }
        send(payload(codec).type(), timestamp, length);
        timestamp += codec.samplesPerFrame();
    }

    private void flush() {
        gathered.get(gathered.size() - 1).setRequest(request);
        Codec codec = gathered.get(0).mode().codec();
        send(
                payload(codec).type(),
                gatheredTimestamp,
                format(codec).write(gathered, sender.datagram, RtpHeader.OCTETS));
        gathered.clear();
    }

    private void send(int payloadType, int packetTimestamp, int payloadLength) {
        sender.send(nextPacketHasMarker, payloadType, packetTimestamp, payloadLength);
        nextPacketHasMarker = false;
        listener.count(NetworkEvent.SENT);
    }

    @Override
    public void sendPcm(byte[] octets, int offset) {
        System.arraycopy(
                octets, offset, sender.datagram, RtpHeader.OCTETS + gatheredOctets, NetworkSettings.PCM_PIECE_OCTETS);
        gatheredOctets += NetworkSettings.PCM_PIECE_OCTETS;
        if (gatheredOctets == 8 * settings.packetMillis()) {
            send(settings.payloadType(), timestamp, gatheredOctets);
            timestamp += gatheredOctets;
            gatheredOctets = 0;
        }
    }

    @Override
    public void skipPcm() {
        if (!gathered.isEmpty()) {
            flush();
        }
        timestamp += gatheredOctets + Frame.TICKS;
        gatheredOctets = 0;
        nextPacketHasMarker = true;
    }

    @Override
    public void receive(RtpHeader header, byte[] datagram, Codec codec) throws MalformedPacketException {
        if (header.payloadType() != payload(codec).type()) {
            throw new MalformedPacketException("payload type " + header.payloadType() + " arrives but "
                    + payload(codec).type() + " is expected; set pt=");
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
            Mode request = frames.get(0).request();
            // "No request" lifts a limit, and a CMR that is not defined is ignored (RFC 4867 4.3.1).
            if (request != null) {
                listener.onRequest(request);
            } else if (!codec.isAdaptive() || (datagram[header.payloadOffset()] >> 4 & 15) == NO_REQUEST) {
                listener.onRequest(null);
            }
            listener.onFrames(header, codec.samplesPerFrame(), frames);
        }
    }
}
