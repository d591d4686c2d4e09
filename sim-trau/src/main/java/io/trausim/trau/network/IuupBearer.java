package io.trausim.trau.network;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Frame;
import io.trausim.speech.iuup.IuupPdu;
import io.trausim.speech.iuup.IuupSpeech;
import io.trausim.speech.iuup.RfciTable;
import io.trausim.speech.rtp.MalformedPacketException;
import io.trausim.speech.rtp.RtpHeader;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Speech in IuUP: initialisation in either role, data PDUs of type 0, rate control and time alignment. */
final class IuupBearer implements Bearer {
    /** IuUP's RTP clock runs at 16 kHz. */
    private static final int FRAME_TIMESTAMP = 320;

    private static final long RETRY_NANOS = 1_000_000_000L;
    /** The first initialisation and three repeats; after them it has failed, and begins again. */
    private static final int ATTEMPTS = 4;

    private static final int KNOWN_VERSIONS = 0b11;
    private static final int TIME_ALIGNMENT_NOT_SUPPORTED = 47;
    private static final int VERSION_NOT_SUPPORTED = 49;
    private static final int UNKNOWN_PROCEDURE = 5;
    private static final int LONGEST_ALIGNMENT_STEPS = 80;
    private static final int ADVANCE = 128;
    private static final int LARGEST_SID_BITS = 43;
    private static final long ALIGNMENT_STEP_NANOS = 500_000;

    private final NetworkSettings settings;
    private final RtpSender sender;
    private final Listener listener;
    private final IuupSpeech speech = new IuupSpeech();
    private final SpeechFrame received = new SpeechFrame();
    private final ByteArrayOutputStream pcm = new ByteArrayOutputStream();
    private RfciTable table;
    private RfciTable offered = new RfciTable();
    private boolean ready;
    private int version = 1;
    private int attempts;
    private long attemptNanos;
    private int controlNumber;
    private int frameNumber;
    private int timestamp;
    private int unreportedTicks;
    private @Nullable Mode toldRequest;
    /** The size of the largest speech frame that the peer takes now. */
    private int ceilingBits = Integer.MAX_VALUE;

    IuupBearer(NetworkSettings settings, RtpSender sender, Listener listener) {
        this.settings = settings;
        this.sender = sender;
        this.listener = listener;
        table = settings.law() == null ? RfciTable.of(settings.modes()) : RfciTable.ofPcm(8 * settings.packetMillis());
    }

    @Override
    public void advance(long nowNanos) {
        if (settings.initiates() && !ready && (attempts == 0 || nowNanos - attemptNanos >= RETRY_NANOS)) {
            if (attempts > 0 && attempts % ATTEMPTS == 0) {
                listener.count(NetworkEvent.INIT_FAILED);
            }
            attempts++;
            attemptNanos = nowNanos;
            send(IuupPdu.control(IuupPdu.REQUEST, 0, 1, IuupPdu.INITIALISATION, table.toInitialisation()));
        }
    }

    private void send(IuupPdu pdu) {
        sender.send(false, settings.payloadType(), timestamp, pdu.write(sender.datagram, RtpHeader.OCTETS));
    }

    private void request(int procedure, byte... payload) {
        send(IuupPdu.control(IuupPdu.REQUEST, ++controlNumber, version, procedure, payload));
    }

    private void answer(IuupPdu request, int ack, byte... payload) {
        send(IuupPdu.control(ack, request.frameNumber(), version, request.procedure(), payload));
    }

    private void sendData(@Nullable IuupPdu pdu) {
        listener.count(pdu == null ? NetworkEvent.UNCARRIED : NetworkEvent.SENT);
        if (pdu != null) {
            send(pdu);
        }
    }

    @Override
    public void sendFrame(SpeechFrame frame) {
        if (ready && frame.mode().codec().isAdaptive()) {
            keepToPeersModes(frame);
        }
        Mode request = frame.request();
        if (ready && request != null && request != toldRequest) {
            toldRequest = request;
            request(IuupPdu.RATE_CONTROL, table.toRateControl(request));
        }
        // A bad frame of EFR is also how its pauses look, and has nothing worth sending.
        if (ready
                && !frame.frameClass().isEmpty()
                && (frame.mode().codec().isAdaptive() || !frame.frameClass().isBad())) {
            sendData(speech.toPdu(frame, frameNumber, table));
        }
        frameNumber++;
        timestamp += FRAME_TIMESTAMP;
    }

    /**
     * The peer's RFCIs are its active codec set. A CMR can only set a ceiling, so when the BTS uses a mode that the
     * peer lacks, the ceiling comes down to the next that it has.
     */
    private void keepToPeersModes(SpeechFrame frame) {
        int bits = frame.mode().bitCount();
        if (frame.frameClass().isSpeech() && table.idOf(bits) < 0) {
            ceilingBits = Math.min(ceilingBits, bits);
        }
        listener.onRequest(table.highestMode(frame.mode().codec(), ceilingBits));
    }

    @Override
    public void skipPcm() {
        frameNumber += Frame.TICKS
                / Math.max(
                        NetworkSettings.PCM_PIECE_OCTETS, table.entries().get(0).bitCount() / 8);
        timestamp += FRAME_TIMESTAMP + 2 * pcm.size();
        pcm.reset();
    }

    @Override
    public void sendPcm(byte[] octets, int offset) {
        pcm.write(octets, offset, NetworkSettings.PCM_PIECE_OCTETS);
        // The size is that of the initialisation, whoever sent it.
        int rfci = table.idOf(8 * pcm.size());
        if (rfci >= 0 || pcm.size() == Frame.TICKS) {
            if (ready) {
                sendData(rfci < 0 ? null : IuupPdu.data(frameNumber, IuupPdu.GOOD, rfci, pcm.toByteArray()));
            }
            frameNumber++;
            timestamp += 2 * pcm.size();
            pcm.reset();
        }
    }

    /** If coded speech is to arrive just in time, the network is asked to move as the downlink has. */
    @Override
    public void onShift(int ticks) {
        unreportedTicks += ticks;
        int steps = unreportedTicks / TimeAlignment.COARSE_STEP_TICKS;
        if (ready && steps != 0 && settings.law() == null && settings.alignsTime()) {
            unreportedTicks -= steps * TimeAlignment.COARSE_STEP_TICKS;
            steps %= LONGEST_ALIGNMENT_STEPS / 2;
            if (steps != 0) {
                request(IuupPdu.TIME_ALIGNMENT, (byte) (steps > 0 ? steps : ADVANCE - steps), (byte) 0);
            }
        }
    }

    @Override
    public void receive(RtpHeader header, byte[] datagram, Codec codec) throws MalformedPacketException {
        IuupPdu pdu = IuupPdu.parse(datagram, header.payloadOffset(), header.payloadLength());
        if (!pdu.payloadSound()) {
            listener.count(NetworkEvent.BAD_CRC);
        } else if (pdu.isControl()) {
            onControl(pdu, codec);
        } else if (!ready) {
            listener.count(NetworkEvent.BEFORE_INIT);
        } else if (settings.law() != null) {
            listener.onPcm(header, FRAME_TIMESTAMP / 4, pdu.payload(), 0, pdu.payload().length);
        } else {
            speech.read(
                    codec == Codec.FR || codec == Codec.HR ? settings.codec() : codec,
                    table.bitCount(pdu.rfci()),
                    pdu,
                    received);
            listener.onFrames(header, FRAME_TIMESTAMP, List.of(received));
        }
    }

    private void onControl(IuupPdu pdu, Codec codec) throws MalformedPacketException {
        if (pdu.ack() != IuupPdu.REQUEST) {
            if (pdu.procedure() == IuupPdu.INITIALISATION && settings.initiates()) {
                ready |= pdu.ack() == IuupPdu.ACK;
                if (pdu.ack() == IuupPdu.NACK) {
                    listener.count(NetworkEvent.INIT_FAILED);
                }
            }
        } else if (pdu.procedure() == IuupPdu.INITIALISATION) {
            onInitialisation(pdu, codec);
        } else if (pdu.procedure() == IuupPdu.RATE_CONTROL) {
            Mode highest = table.readRateControl(codec, pdu.payload());
            ceilingBits = highest == null ? 0 : highest.bitCount();
            listener.onRequest(table.highestMode(codec, ceilingBits));
            answer(
                    pdu,
                    IuupPdu.ACK,
                    version == 1
                            ? new byte[0]
                            : table.toRateControl(Objects.requireNonNullElse(
                                    toldRequest, codec.modes().get(codec.modes().size() - 1))));
        } else if (pdu.procedure() == IuupPdu.TIME_ALIGNMENT && !settings.alignsTime()) {
            answer(pdu, IuupPdu.NACK, (byte) (TIME_ALIGNMENT_NOT_SUPPORTED << 2));
        } else if (pdu.procedure() == IuupPdu.TIME_ALIGNMENT) {
            int code = pdu.payload().length == 0 ? 0 : pdu.payload()[0] & 0xFF;
            if (code % ADVANCE == 0 || code % ADVANCE > LONGEST_ALIGNMENT_STEPS) {
                throw new MalformedPacketException("the IuUP time alignment " + code + " is not defined");
            }
            sender.shift(ALIGNMENT_STEP_NANOS * (code < ADVANCE ? code : ADVANCE - code));
            answer(pdu, IuupPdu.ACK);
        } else if (pdu.procedure() > IuupPdu.ERROR_EVENT) {
            answer(pdu, IuupPdu.NACK, (byte) (UNKNOWN_PROCEDURE << 2));
        }
    }

    /** Each initialisation is answered, a repeated one too: our first answer may have been lost. */
    private void onInitialisation(IuupPdu pdu, Codec codec) throws MalformedPacketException {
        RfciTable part = pdu.frameNumber() == 0 ? new RfciTable() : offered;
        offered = new RfciTable();
        RfciTable.Offer offer = part.read(pdu.payload());
        if ((offer.versions() & KNOWN_VERSIONS) == 0) {
            listener.count(NetworkEvent.INIT_FAILED);
            answer(pdu, IuupPdu.NACK, (byte) (VERSION_NOT_SUPPORTED << 2));
            return;
        }
        version = (offer.versions() & 0b10) != 0 ? 2 : 1;
        answer(pdu, IuupPdu.ACK);
        if (offer.moreFollows()) {
            offered = part;
        } else {
            table = part;
            ready = true;
            toldRequest = null;
            // The first RFCI is the highest rate to start with (TS 23.153 5.7).
            int firstBits = table.entries().get(0).bitCount();
            ceilingBits = firstBits > LARGEST_SID_BITS ? firstBits : Integer.MAX_VALUE;
            listener.onRequest(table.highestMode(codec, ceilingBits));
        }
    }
}
