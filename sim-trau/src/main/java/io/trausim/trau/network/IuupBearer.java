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
    private static final int TIMESTAMP_STEP_PER_FRAME = 320;

    private static final long RETRY_NANOS = 1_000_000_000L;
    /** An initialisation is sent once and repeated three times. Then it counts as failed, and begins again. */
    private static final int ATTEMPTS = 4;

    private static final int KNOWN_VERSIONS = 0b11;
    private static final int TIME_ALIGNMENT_NOT_SUPPORTED = 47;
    private static final int VERSION_NOT_SUPPORTED = 49;
    private static final int UNKNOWN_PROCEDURE = 5;
    private static final int LONGEST_ALIGNMENT_STEPS = 80;
    private static final int ADVANCE_FLAG = 128;
    private static final int LARGEST_SID_BITS = 43;
    private static final long ALIGNMENT_STEP_NANOS = 500_000;

    private final NetworkSettings settings;
    private final RtpSender sender;
    private final Listener listener;
    private final IuupSpeech speech = new IuupSpeech();
    private final SpeechFrame received = new SpeechFrame();
    private final ByteArrayOutputStream pcm = new ByteArrayOutputStream();
    private RfciTable table;
    private RfciTable partlyOffered = new RfciTable();
    private boolean initialised;
    private int version = 1;
    private int attempts;
    private long lastAttemptNanos;
    private int controlNumber;
    private int frameNumber;
    private int timestamp;
    private int unreportedTicks;
    private @Nullable Mode lastSentRequest;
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
        boolean attemptIsDue = attempts == 0 || nowNanos - lastAttemptNanos >= RETRY_NANOS;
        if (settings.initiates() && !initialised && attemptIsDue) {
            if (attempts > 0 && attempts % ATTEMPTS == 0) {
                listener.count(NetworkEvent.INIT_FAILED);
            }
            attempts++;
            lastAttemptNanos = nowNanos;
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

    /** Null stands for speech that the initialisation has no RFCI for. */
    private void sendData(@Nullable IuupPdu pdu) {
        if (pdu == null) {
            listener.count(NetworkEvent.UNCARRIED);
        } else {
            listener.count(NetworkEvent.SENT);
            send(pdu);
        }
    }

    @Override
    public void sendFrame(SpeechFrame frame) {
        if (initialised && frame.mode().codec().isAdaptive()) {
            keepToPeersModes(frame);
        }
        Mode request = frame.request();
        if (initialised && request != null && request != lastSentRequest) {
            lastSentRequest = request;
            request(IuupPdu.RATE_CONTROL, table.toRateControl(request));
        }
        // A pause of EFR arrives as bad frames too, and those hold nothing worth sending.
        boolean isBadEfr =
                !frame.mode().codec().isAdaptive() && frame.frameClass().isBad();
        if (initialised && !frame.frameClass().isEmpty() && !isBadEfr) {
            sendData(speech.toPdu(frame, frameNumber, table));
        }
        frameNumber++;
        timestamp += TIMESTAMP_STEP_PER_FRAME;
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
        int pduOctets = Math.max(
                NetworkSettings.PCM_PIECE_OCTETS, table.entries().get(0).bitCount() / 8);
        frameNumber += Frame.TICKS / pduOctets;
        timestamp += TIMESTAMP_STEP_PER_FRAME + 2 * pcm.size();
        pcm.reset();
    }

    @Override
    public void sendPcm(byte[] octets, int offset) {
        pcm.write(octets, offset, NetworkSettings.PCM_PIECE_OCTETS);
        // A PDU is sent as soon as it has a size that the initialisation named, whichever end sent that.
        int rfci = table.idOf(8 * pcm.size());
        if (rfci >= 0 || pcm.size() == Frame.TICKS) {
            if (initialised) {
                sendData(rfci < 0 ? null : IuupPdu.data(frameNumber, IuupPdu.GOOD, rfci, pcm.toByteArray()));
            }
            frameNumber++;
            timestamp += 2 * pcm.size();
            pcm.reset();
        }
    }

    /** Asks the network to move its packets as far as the downlink has moved, so that they arrive just in time. */
    @Override
    public void onShift(int ticks) {
        unreportedTicks += ticks;
        int steps = unreportedTicks / TimeAlignment.COARSE_STEP_TICKS;
        boolean alignsCodedSpeech = settings.law() == null && settings.alignsTime();
        if (initialised && steps != 0 && alignsCodedSpeech) {
            unreportedTicks -= steps * TimeAlignment.COARSE_STEP_TICKS;
            steps %= LONGEST_ALIGNMENT_STEPS / 2;
            if (steps != 0) {
                request(IuupPdu.TIME_ALIGNMENT, (byte) (steps > 0 ? steps : ADVANCE_FLAG - steps), (byte) 0);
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
        } else if (!initialised) {
            listener.count(NetworkEvent.BEFORE_INIT);
        } else if (settings.law() != null) {
            listener.onPcm(header, TIMESTAMP_STEP_PER_FRAME / 4, pdu.payload(), 0, pdu.payload().length);
        } else {
            boolean iuupLacksCodec = codec == Codec.FR || codec == Codec.HR;
            speech.read(iuupLacksCodec ? settings.codec() : codec, table.bitCount(pdu.rfci()), pdu, received);
            listener.onFrames(header, TIMESTAMP_STEP_PER_FRAME, List.of(received));
        }
    }

    private void onControl(IuupPdu pdu, Codec codec) throws MalformedPacketException {
        if (pdu.ack() != IuupPdu.REQUEST) {
            onAnswer(pdu);
        } else if (pdu.procedure() == IuupPdu.INITIALISATION) {
            onInitialisation(pdu, codec);
        } else if (pdu.procedure() == IuupPdu.RATE_CONTROL) {
            onRateControl(pdu, codec);
        } else if (pdu.procedure() == IuupPdu.TIME_ALIGNMENT) {
            onTimeAlignment(pdu);
        } else if (pdu.procedure() > IuupPdu.ERROR_EVENT) {
            answer(pdu, IuupPdu.NACK, (byte) (UNKNOWN_PROCEDURE << 2));
        }
    }

    /** Of the peer's answers, only that to our initialisation matters. */
    private void onAnswer(IuupPdu pdu) {
        if (pdu.procedure() != IuupPdu.INITIALISATION || !settings.initiates()) {
            return;
        }
        if (pdu.ack() == IuupPdu.ACK) {
            initialised = true;
        } else if (pdu.ack() == IuupPdu.NACK) {
            listener.count(NetworkEvent.INIT_FAILED);
        }
    }

    private void onRateControl(IuupPdu pdu, Codec codec) throws MalformedPacketException {
        Mode highest = table.readRateControl(codec, pdu.payload());
        ceilingBits = highest == null ? 0 : highest.bitCount();
        listener.onRequest(table.highestMode(codec, ceilingBits));
        if (version == 1) {
            answer(pdu, IuupPdu.ACK);
            return;
        }
        // From version 2 on, the answer says which modes this end takes.
        Mode highestOfCodec = codec.modes().get(codec.modes().size() - 1);
        answer(pdu, IuupPdu.ACK, table.toRateControl(Objects.requireNonNullElse(lastSentRequest, highestOfCodec)));
    }

    /** The codes 1 to 80 ask for a delay in steps of 500 us, and 129 to 208 for an advance. */
    private void onTimeAlignment(IuupPdu pdu) throws MalformedPacketException {
        if (!settings.alignsTime()) {
            answer(pdu, IuupPdu.NACK, (byte) (TIME_ALIGNMENT_NOT_SUPPORTED << 2));
            return;
        }
        int code = pdu.payload().length == 0 ? 0 : pdu.payload()[0] & 0xFF;
        int steps = code % ADVANCE_FLAG;
        if (steps == 0 || steps > LONGEST_ALIGNMENT_STEPS) {
            throw new MalformedPacketException("the IuUP time alignment " + code + " is not defined");
        }
        sender.shift(ALIGNMENT_STEP_NANOS * (code < ADVANCE_FLAG ? steps : -steps));
        answer(pdu, IuupPdu.ACK);
    }

    /** Each initialisation is answered, a repeated one too: our first answer may have been lost. */
    private void onInitialisation(IuupPdu pdu, Codec codec) throws MalformedPacketException {
        RfciTable part = pdu.frameNumber() == 0 ? new RfciTable() : partlyOffered;
        partlyOffered = new RfciTable();
        RfciTable.Offer offer = part.read(pdu.payload());
        if ((offer.versions() & KNOWN_VERSIONS) == 0) {
            listener.count(NetworkEvent.INIT_FAILED);
            answer(pdu, IuupPdu.NACK, (byte) (VERSION_NOT_SUPPORTED << 2));
            return;
        }
        version = (offer.versions() & 0b10) != 0 ? 2 : 1;
        answer(pdu, IuupPdu.ACK);
        if (offer.moreFollows()) {
            partlyOffered = part;
        } else {
            table = part;
            initialised = true;
            lastSentRequest = null;
            // The first RFCI is the highest rate to start with (TS 23.153 5.7).
            int firstBits = table.entries().get(0).bitCount();
            ceilingBits = firstBits > LARGEST_SID_BITS ? firstBits : Integer.MAX_VALUE;
            listener.onRequest(table.highestMode(codec, ceilingBits));
        }
    }
}
