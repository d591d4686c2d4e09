package io.trausim.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.engine.Result;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class OutcomeJsonTest {
    /** The JSON with apostrophes for its quotation marks. */
    private static String json(Result result) throws IOException {
        return Samples.written(ReportFormat.JSON, result).replace('"', '\'');
    }

    @Test
    void aCallHasItsSignallingAndTheAccountOfEachDirection() throws IOException {
        assertThat(json(Samples.analysis("abis-line.pcap.gz")))
                .hasLineCount(1)
                .startsWith("{'verdict':'fail','duration':7,'channels':[")
                .contains("{'number':2,'channel':'2.2','start':1,'end':5.04,'codecs':['amr'],'ending':'failed','tei':1,"
                        + "'channelNumber':10,'cause':40,'handover':null,'measurements':8,"
                        + "'endpoint':null,'rtp':null,"
                        + "'uplink':{'frames':202,'lineDamage':0,'radioLoss':0,'seconds':{'carried':3.76,'radio':0,"
                        + "'mute':0,'broken':0,'line':0,'unseen':0,'edge':0.28},'lowestLevelDbm':-66,'worstRxQual':0},"
                        + "'downlink':{'frames':150,'lineDamage':2,'radioLoss':0,'seconds':{'carried':2.66,'radio':0,"
                        + "'mute':0,'broken':1.04,'line':0,'unseen':0,'edge':0.34},'lowestLevelDbm':null,"
                        + "'worstRxQual':null},'findings':['sync-loss','call-failed']}");
    }

    @Test
    void streamsLinksOtherContentAndFindingsHaveAllTheirKeys() throws IOException {
        assertThat(json(Samples.analysis("abis-line.pcap.gz")))
                .containsSubsequence(
                        "{'channel':'2.2','direction':'downlink','rate':16,'calls':1,'start':1.032625,'end':4.04,"
                                + "'frames':150,'types':{'amr':150},'classes':{'speech_good':121,'sid_first':2,"
                                + "'sid_update':2,'no_data':23},'modes':{'7.95':6,'12.2':115},'finalMode':'12.2',"
                                + "'crcErrors':0,'syncLosses':1,'lineDamage':2,'radioLoss':0,'alignedAt':1.18,"
                                + "'adjustments':1,'phaseInversions':1,'slowestCmr':0.04}",
                        "'links':[{'channel':'1','rate':64,'direction':'uplink','frames':24,'fcsErrors':0,'repeats':0,",
                        "'other':[{'channel':'2.2','direction':'downlink','carries':'unknown','start':5.2,'end':6}]",
                        "'findings':[{'rule':'sync-loss','severity':'error','channel':'2.2','direction':'downlink',"
                                + "'time':4.04,'count':1,'message':'sync lost after three bad frames in a row',"
                                + "'times':[4.04],'call':2,'party':'device','consequences':[{'rule':'sync-bit',",
                        "'lines':[{'line':1,'name':'192.0.2.1:2142 > 192.0.2.2:2142','packet-lost':0,");
    }

    @Test
    void aDataCallHasItsRateAndItsBitErrors() throws IOException {
        assertThat(json(Samples.loopback("{codec: data, data-rate: 9600, duration: 1s}")))
                .contains(
                        "'data':{'transparent':[9600],'rlp':[],'rlpFrames':0,'fcsErrors':0,'bits':8640,'bitErrors':0,",
                        "'alignedAt':null,'adjustments':0,'phaseInversions':0,'slowestCmr':null",
                        "'ending':'open','tei':null,'channelNumber':null,'cause':null,'handover':null");
    }

    @Test
    void expectationsAreInEachFormatWhetherTheyHeldOrNot() throws IOException {
        Result result = Samples.loopback(
                "{duration: 1s, events: [{at: 600ms, tac: 45}], expect: {findings: [reserved-tac, crc]}}");
        assertThat(json(result))
                .contains(
                        "'party':'device','expected':true}",
                        "{'expected':'finding reserved-tac','observed':'found once','passed':true}",
                        "{'expected':'finding crc','observed':'found 0 times','passed':false}");
        assertThat(JunitXml.cases(result.outcome()))
                .map(each -> each.name() + " " + each.status())
                .containsExactlyInAnyOrder(
                        "1.0 uplink PASSED",
                        "1.0 downlink PASSED",
                        "finding reserved-tac PASSED",
                        "finding crc FAILURE");
        assertThat(Samples.written(ReportFormat.TEXT, result))
                .containsPattern("\n  ok +finding reserved-tac  found once\n");
        assertThat(Samples.written(ReportFormat.HTML, result)).contains("<td>finding crc</td>\n<td>found 0 times</td>");
    }
}
