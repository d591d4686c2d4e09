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
import io.trausim.speech.audio.G711;
import io.trausim.speech.rtp.MalformedPacketException;
import io.trausim.speech.rtp.RtpHeader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Bridges one channel of the TRAU to the core network: it is the sink of the uplink's speech or data, and the source of
 * the downlink's. It opens no socket and reads no clock; datagrams and the time are passed in.
 */
public final class Gateway implements SpeechSource, SpeechSink, DataTerminal {
    /** The dynamic payload type that CLEARMODE usually has (recalled). */
    public static final int USUAL_DATA_PAYLOAD_TYPE = 120;

    /** Speech is buffered only while the TRAU takes it, which it has done within this time. */
    private static final long PLAYING_NANOS = 1_000_000_000L;

    /** When the uplink has been away for longer, the empty frames that then make up for it are not sent. */
    private static final long LONGEST_GAP_NANOS = 100_000_000;

    private final int rateKbps;
    private final Consumer<String> notices;
    private final RtpSender sender;
    private final Bearer bearer;
    private final @Nullable Transcoder transcoder;
    private final Playout<SpeechFrame> playout;
    private final long[] counts = new long[NetworkEvent.values().length];
    private final NetworkSettings settings;
    private @Nullable ClearModeBridge clearMode;
    private int dataPayloadType = USUAL_DATA_PAYLOAD_TYPE;

    /** Whether the uplink's last frame with anything in it was a data frame. */
    private boolean inData;

    private Codec codec;
    private @Nullable Mode request;
    private long nowNanos;
    private long playedNanos;
    private long acceptedNanos;
    private long uncarriedDownlink;
    private boolean played;
    private boolean inGap;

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
        playout = new Playout<>(settings.jitterMillis() / 20, 50, SpeechFrame::new);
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

    /** Around a change between speech and data, packets of the other kind are still on their way. */
    private boolean isForData(RtpHeader header) {
        return header.payloadType() == settings.payloadTypeOf(codec)
                ? inData && header.payloadType() == dataPayloadType
                : inData || header.payloadType() == dataPayloadType;
    }

    private boolean isPlaying() {
        return played && nowNanos - playedNanos < PLAYING_NANOS;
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
        played = true;
        playedNanos = nowNanos;
        clearMode().next(block);
    }

    @Override
    public void accept(SpeechFrame frame) {
        inData &= frame.frameClass().isEmpty();
        if (inData) {
            // The empty speech frame that stands for each data frame keeps the stream's time.
            bearer.skipPcm();
            return;
        }
        // The uplink shows the call's codec before any downlink speech is asked for.
        codec = frame.frameClass().isEmpty() ? codec : frame.mode().codec();
        if (transcoder == null) {
            // A frame that the line has lost is known too late to be worth a packet.
            bearer.sendFrame(
                    frame.frameClass().isEmpty() && frame.foreignType() != 0
                            ? new SpeechFrame().reset(frame.mode(), FrameClass.NO_DATA)
                            : frame);
            return;
        }
        inGap = frame.frameClass().isEmpty()
                && (nowNanos == acceptedNanos ? inGap : nowNanos - acceptedNanos > LONGEST_GAP_NANOS);
        acceptedNanos = nowNanos;
        if (inGap) {
            bearer.skipPcm();
            return;
        }
        try {
            transcoder.decoder.write(frame);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void next(Mode mode, boolean dtx, SpeechFrame frame) {
        codec = mode.codec();
        played = true;
        playedNanos = nowNanos;
        if (transcoder != null) {
            transcoder.encoder.next(mode, dtx, frame);
            return;
        }
        SpeechFrame slot = playout.take();
        boolean carried = slot != null
                && slot.mode().codec() == codec
                && slot.foreignType() == 0
                && (!slot.frameClass().isSpeech() || slot.mode().fits(rateKbps));
        if (slot != null && carried && !slot.frameClass().isEmpty()) {
            frame.copyFrom(slot).relabel(slot.mode().fits(rateKbps) ? slot.mode() : mode);
        } else {
            frame.reset(mode, FrameClass.NO_DATA);
        }
        if (slot != null && !carried && !slot.frameClass().isEmpty()) {
            add(NetworkEvent.UNCARRIED);
            uncarriedDownlink++;
        }
        frame.setRequest(request);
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
            long first = isPlaying() ? playout.place(header, timestampStep, frames.size()) : 0;
            for (int i = 0; isPlaying() && i < frames.size(); i++) {
                SpeechFrame slot = playout.claim(first + i);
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
            request = highest == null ? codec.highestMode(rateKbps) : highest;
        }

        @Override
        public void count(NetworkEvent event) {
            add(event);
        }
    }
}
