package io.trausim.trau.network;

import static java.util.Objects.requireNonNull;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.codec.SpeechSource;
import io.trausim.data.DataBlock;
import io.trausim.data.DataTerminal;
import io.trausim.internal.Internal;
import io.trausim.speech.audio.G711;
import io.trausim.speech.rtp.MalformedPacketException;
import io.trausim.speech.rtp.RtpHeader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Bridges one channel of the TRAU to the core network: it is the sink of the uplink's speech or data, and the source of
 * the downlink's. It opens no socket and reads no clock; datagrams and the time are passed in.
 */
public final class Gateway implements SpeechSource, SpeechSink, DataTerminal {
    /** The dynamic payload type that CLEARMODE usually has (recalled). */
    public static final int USUAL_DATA_PAYLOAD_TYPE = 120;

    /** The network's speech is buffered only if the TRAU has taken a frame within this time. */
    private static final long PLAYING_NANOS = 1_000_000_000L;

    /** After a gap, the TRAU passes on an empty frame for each one missed. After a longer gap they are not sent. */
    private static final long LONGEST_GAP_NANOS = 100_000_000;

    private final int rateKbps;
    private final Consumer<String> notices;
    private final RtpSender sender;
    private final Bearer bearer;
    private final @Nullable Transcoder transcoder;
    private final PlayoutBuffer<SpeechFrame> playoutBuffer;
    private final long[] counts = new long[NetworkEvent.values().length];
    private final NetworkSettings settings;
    private @Nullable ClearModeBridge clearMode;
    private int dataPayloadType = USUAL_DATA_PAYLOAD_TYPE;

    /** Whether the uplink's last frame with anything in it was a data frame. */
    private boolean inData;

    private Codec codec;
    private @Nullable Mode networkRequest;
    private long nowNanos;
    private long lastPlayedNanos;
    private long lastUplinkNanos;
    private long uncarriedDownlink;
    private boolean hasPlayed;
    private boolean inUplinkGap;

    /** Creates a gateway for a channel of a rate. {@code seed} gives the SSRC and the first sequence number. */
    public Gateway(NetworkSettings settings, int rateKbps, int seed, RtpSender.Output output, Consumer<String> notices)
            throws IOException {
        this.settings = settings;
        this.rateKbps = rateKbps;
        this.notices = notices;
        codec = settings.codec();
        sender = new RtpSender(seed, output);
        bearer = settings.iuup()
                ? new IuupBearer(settings, sender, new FromNetwork())
                : new RtpBearer(settings, sender, new FromNetwork());
        playoutBuffer = new PlayoutBuffer<>(settings.jitterMillis() / 20, 50, SpeechFrame::new);
        G711 law = settings.law();
        transcoder = law == null ? null : new Transcoder(settings, law, bearer);
    }

    /** Whether the network has G.711, so that the TRAU's own encoder decides modes and pauses. */
    public boolean transcodes() {
        return transcoder != null;
    }

    /** Sets the payload type of CLEARMODE, before any data call. */
    public void setDataPayloadType(int payloadType) {
        dataPayloadType = payloadType;
    }

    /**
     * Sets how speech and data are put into plain RTP, at any time.
     *
     * @param expected the codec of the network's packets, as long as the uplink has not shown one
     */
    @Internal
    public void setPayloads(Map<Codec, RtpPayload> ofSpeech, int clearModePayloadType, Codec expected) {
        if (bearer instanceof RtpBearer rtp) {
            rtp.setPayloads(ofSpeech);
        }
        if (clearModePayloadType != dataPayloadType) {
            dataPayloadType = clearModePayloadType;
            clearMode = null;
        }
        if (!hasPlayed) {
            codec = expected;
        }
    }

    private ClearModeBridge clearMode() {
        if (clearMode == null) {
            clearMode = new ClearModeBridge(settings, dataPayloadType, sender, new FromNetwork());
        }
        return clearMode;
    }

    /** Runs the timers, and sends what was waiting. */
    public void advance(long now) {
        nowNanos = now;
        sender.advance(now);
        bearer.advance(now);
    }

    /** Takes a datagram from the peer. RTCP, and the keep-alives of one octet or none, are left alone. */
    public void receive(byte[] datagram, int length) {
        try {
            RtpHeader header = RtpHeader.parse(datagram, length);
            if (header != null && !settings.iuup() && isForData(header)) {
                clearMode().receive(header, datagram, inData && isPlaying());
                add(NetworkEvent.RECEIVED);
            } else if (header != null) {
                bearer.receive(header, datagram, codec);
                add(NetworkEvent.RECEIVED);
            } else if (length > 1 && !RtpHeader.isRtcp(datagram, length)) {
                throw new MalformedPacketException("a datagram is not RTP");
            }
        } catch (MalformedPacketException e) {
            if (count(NetworkEvent.MALFORMED) == 0) {
                notices.accept("dropping what the network sends: " + e.getMessage());
            }
            add(NetworkEvent.MALFORMED);
        }
    }

    /**
     * Around a change between speech and data, packets of the old kind are still on their way. So the payload type
     * decides where it can, and otherwise the kind of the call does.
     */
    private boolean isForData(RtpHeader header) {
        boolean hasSpeechType = bearer instanceof RtpBearer rtp
                && header.payloadType() == rtp.payload(codec).type();
        boolean hasDataType = header.payloadType() == dataPayloadType;
        return hasSpeechType == hasDataType ? inData : hasDataType;
    }

    private boolean isPlaying() {
        return hasPlayed && nowNanos - lastPlayedNanos < PLAYING_NANOS;
    }

    public void add(NetworkEvent event) {
        counts[event.ordinal()]++;
    }

    public long count(NetworkEvent event) {
        return counts[event.ordinal()];
    }

    /** How many of the frames that are counted as {@link NetworkEvent#UNCARRIED} came from the BTS. */
    public long uncarriedUplink() {
        return count(NetworkEvent.UNCARRIED) - uncarriedDownlink;
    }

    @Override
    public void accept(DataBlock block) {
        inData = true;
        if (bearer instanceof RtpBearer rtp) {
            clearMode().send(block, rtp.timestamp());
        } else {
            add(NetworkEvent.UNCARRIED);
        }
    }

    @Override
    public void next(DataBlock block) {
        hasPlayed = true;
        lastPlayedNanos = nowNanos;
        clearMode().next(block);
    }

    @Override
    public void accept(SpeechFrame frame) {
        boolean isEmpty = frame.frameClass().isEmpty();
        if (!isEmpty) {
            inData = false;
            // The uplink shows the call's codec before any downlink speech is asked for.
            codec = frame.mode().codec();
        }
        if (inData) {
            // The TRAU passes on an empty speech frame with each data frame, which moves the RTP timestamp on.
            bearer.skipPcm();
        } else if (transcoder != null) {
            transcode(frame, transcoder);
        } else if (isEmpty && frame.foreignType() != 0) {
            // This is SPEECH_LOST. The loss becomes known too late to be worth a packet.
            bearer.sendFrame(new SpeechFrame().reset(frame.mode(), FrameClass.NO_DATA));
        } else {
            bearer.sendFrame(frame);
        }
    }

    /** Lets 20 ms of the uplink go by unsent. */
    @Internal
    public void skipPeriod() {
        bearer.skipPcm();
    }

    private void transcode(SpeechFrame frame, Transcoder toG711) {
        // The empty frames that stand for one gap all come at the same moment, so the first decides for all.
        if (!frame.frameClass().isEmpty()) {
            inUplinkGap = false;
        } else if (nowNanos != lastUplinkNanos) {
            inUplinkGap = nowNanos - lastUplinkNanos > LONGEST_GAP_NANOS;
        }
        lastUplinkNanos = nowNanos;
        if (inUplinkGap) {
            bearer.skipPcm();
            return;
        }
        try {
            toG711.decoder.write(frame);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void next(Mode mode, boolean dtx, SpeechFrame frame) {
        codec = mode.codec();
        hasPlayed = true;
        lastPlayedNanos = nowNanos;
        if (transcoder != null) {
            transcoder.encoder.next(mode, dtx, frame);
            return;
        }
        SpeechFrame slot = playoutBuffer.take();
        if (slot == null || slot.frameClass().isEmpty()) {
            frame.reset(mode, FrameClass.NO_DATA);
        } else if (fitsTrauFrames(slot)) {
            // A SID may name a mode that this sub-channel cannot carry.
            frame.copyFrom(slot).relabel(slot.mode().fits(rateKbps) ? slot.mode() : mode);
        } else {
            frame.reset(mode, FrameClass.NO_DATA);
            add(NetworkEvent.UNCARRIED);
            uncarriedDownlink++;
        }
        frame.setRequest(networkRequest);
    }

    private boolean fitsTrauFrames(SpeechFrame frame) {
        if (frame.mode().codec() != codec || frame.foreignType() != 0) {
            return false;
        }
        return !frame.frameClass().isSpeech() || frame.mode().fits(rateKbps);
    }

    @Override
    public void shift(int ticks) {
        bearer.onShift(ticks);
        if (transcoder != null) {
            transcoder.encoder.shift(ticks);
        }
    }

    private final class FromNetwork implements Bearer.Listener {

        @Override
        public void onFrames(RtpHeader header, int timestampStep, List<SpeechFrame> frames) {
            if (!isPlaying()) {
                return;
            }
            long first = playoutBuffer.place(header, timestampStep, frames.size());
            for (int i = 0; i < frames.size(); i++) {
                SpeechFrame slot = playoutBuffer.claim(first + i);
                if (slot == null) {
                    add(NetworkEvent.LATE);
                } else {
                    slot.copyFrom(frames.get(i));
                }
            }
        }

        @Override
        public void onPcm(RtpHeader header, int timestampStep, byte[] octets, int offset, int count) {
            if (isPlaying() && !requireNonNull(transcoder).put(header, timestampStep, octets, offset, count)) {
                add(NetworkEvent.LATE);
            }
        }

        @Override
        public void onRequest(@Nullable Mode highest) {
            networkRequest = highest == null ? codec.highestMode(rateKbps) : highest;
        }

        @Override
        public void count(NetworkEvent event) {
            add(event);
        }
    }
}
