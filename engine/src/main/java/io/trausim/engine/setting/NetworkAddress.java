package io.trausim.engine.setting;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.e1.line.Address;
import io.trausim.e1.line.Endpoints;
import io.trausim.engine.io.Internal;
import io.trausim.engine.text.Choices;
import io.trausim.speech.audio.G711;
import io.trausim.trau.network.Gateway;
import io.trausim.trau.network.NetworkSettings;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The far side of a TRAU's bridge to the core network, and how speech is packed for it. */
public final class NetworkAddress {
    /** The largest packet of G.711 that fits an Ethernet frame. */
    private static final int LONGEST_PACKET_MILLIS = 160;

    private static final int FRAME_MILLIS = 20;
    private static final int G711_UNIT_MILLIS = 5;
    private static final int DYNAMIC_PAYLOAD_TYPE = 96;
    private static final int FR_PAYLOAD_TYPE = 3;
    private static final int PCMA_PAYLOAD_TYPE = 8;
    private static final int PCMU_PAYLOAD_TYPE = 0;

    private final boolean iuup;
    private final @Nullable G711 law;
    private final int packetMillis;
    private final boolean hrHasHeader;
    private final boolean octetAligned;
    private final boolean initiates;
    private final boolean alignsTime;
    private final OptionalInt payloadType;
    private final int dataPayloadType;
    private final int jitterMillis;
    private final InetSocketAddress peer;
    private final InetSocketAddress local;

    private NetworkAddress(Address address) {
        iuup = Choices.pick("network", address.scheme(), List.of("rtp", "iuup")).equals("iuup");
        law = switch (address.choice("payload", "coded", "pcma", "pcmu")) {
            case "pcma" -> G711.A_LAW;
            case "pcmu" -> G711.MU_LAW;
            default -> null;
        };
        int unitMillis = law == null ? FRAME_MILLIS : G711_UNIT_MILLIS;
        packetMillis = address.number(
                "ptime",
                "ms",
                iuup ? unitMillis : FRAME_MILLIS,
                unitMillis,
                iuup ? FRAME_MILLIS : LONGEST_PACKET_MILLIS);
        boolean suitsIuup = packetMillis == G711_UNIT_MILLIS || packetMillis == FRAME_MILLIS;
        if (packetMillis % unitMillis != 0 || (iuup && !suitsIuup)) {
            throw new IllegalArgumentException("ptime must be " + (iuup ? "5 or 20" : "a multiple of " + unitMillis));
        }
        hrHasHeader = iuup || address.choice("hr", "rfc5993", "ts101318").equals("rfc5993");
        octetAligned = iuup || address.choice("octet-align", "1", "0").equals("1");
        initiates = iuup && address.choice("init", "active", "passive").equals("active");
        alignsTime = iuup && address.flag("time-align");
        payloadType = address.text("pt", "?").equals("?")
                ? OptionalInt.empty()
                : OptionalInt.of(address.number("pt", "", 0, 0, 127));
        dataPayloadType = address.number("data-pt", "", Gateway.USUAL_DATA_PAYLOAD_TYPE, 0, 127);
        jitterMillis = address.number("jitter", "ms", 60, 0, 2000);
        peer = Endpoints.parse(address.target(address.scheme() + "://HOST:PORT?listen=PORT"));
        local = Endpoints.listening(address.required("listen", "[HOST:]PORT, where the peer sends to"), peer);
        address.refuseUnknown();
    }

    /** Reads an address as the command line takes it, such as "rtp://127.0.0.1:5000?listen=5002". */
    public static NetworkAddress parse(String text) {
        return new NetworkAddress(new Address(text));
    }

    @Internal
    public InetSocketAddress peer() {
        return peer;
    }

    @Internal
    public InetSocketAddress local() {
        return local;
    }

    /** The payload type of CLEARMODE. The option pt is for whatever the call starts with. */
    @Internal
    public int dataPayloadType(boolean startsWithData) {
        return startsWithData ? payloadType.orElse(dataPayloadType) : dataPayloadType;
    }

    /** The settings of the gateway for a call that may use some modes of one codec. */
    @Internal
    public NetworkSettings settingsFor(List<Mode> modes, boolean startsWithData) {
        Codec codec = modes.get(0).codec();
        OptionalInt ofSpeech = startsWithData ? OptionalInt.empty() : payloadType;
        if (iuup && startsWithData) {
            throw new IllegalArgumentException("data is carried only as CLEARMODE; use rtp://");
        }
        boolean isCodedFrOrHr = law == null && (codec == Codec.FR || codec == Codec.HR);
        if (iuup && isCodedFrOrHr) {
            throw new IllegalArgumentException("IuUP does not carry " + codec + "; use rtp://"
                    + (codec == Codec.FR ? ", or add payload=pcma" : ""));
        }
        return new NetworkSettings(
                iuup,
                law,
                modes,
                ofSpeech.orElse(usualPayloadType(codec)),
                codec == Codec.HR ? hrHasHeader : octetAligned,
                packetMillis,
                initiates,
                jitterMillis,
                ofSpeech.isPresent(),
                alignsTime);
    }

    private int usualPayloadType(Codec codec) {
        if (iuup) {
            return DYNAMIC_PAYLOAD_TYPE;
        }
        if (law != null) {
            return law == G711.A_LAW ? PCMA_PAYLOAD_TYPE : PCMU_PAYLOAD_TYPE;
        }
        return codec == Codec.FR ? FR_PAYLOAD_TYPE : DYNAMIC_PAYLOAD_TYPE;
    }
}
