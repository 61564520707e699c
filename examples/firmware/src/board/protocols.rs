//! The set that speed is measured on: lines that devices read, each with its pattern.

use core::hint::black_box;
use core::ops::Range;

use crate::host::{print, report};
use crate::meter::Clock;

/// A pattern over bytes, and a line that it matches.
pub struct Protocol {
    pub name: &'static str,
    pub pattern: &'static str,
    pub line: &'static [u8],
    /// Where the match starts. It ends with the line.
    start: usize,
    /// A byte of the line that no match can do without.
    vital: usize,
}

const fn protocol(
    name: &'static str,
    pattern: &'static str,
    line: &'static [u8],
    [start, vital]: [usize; 2],
) -> Protocol {
    Protocol {
        name,
        pattern,
        line,
        start,
        vital,
    }
}

#[rustfmt::skip]
static ALL: [Protocol; 15] = [
    protocol("NMEA", r"\$GP(GGA|RMC),[0-9]{6}(\.[0-9]+)?,[^*]*\*[0-9A-F]{2}",
        b"$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47", [0, 9]),
    protocol("AT+CREG", r#"^\+(CREG|CGREG): [0-2],[0-5](,"[0-9A-F]{4}","[0-9A-F]+")?\r\n"#,
        b"+CGREG: 2,1,\"1A2B\",\"01C3D4E5\"\r\n", [0, 15]),
    protocol("HTTP", r"^(GET|PUT|POST) (/[a-z0-9_]+)+ HTTP/1\.[01]\r\n",
        b"PUT /api/v1/relay_2 HTTP/1.1\r\n", [0, 15]),
    protocol("SCPI", r"^(MEAS|CONF):(VOLT|CURR)(:(AC|DC))?\?( [0-9.]+(,[0-9.]+)?)?$",
        b"MEAS:VOLT:DC? 10,0.003", [0, 11]),
    protocol("BLE-scan", r"([0-9a-f]{2}:){5}[0-9a-f]{2} rssi=-[0-9]+;",
        b"scan 02:00:5e:10:00:2a rssi=-71;", [5, 16]),
    protocol("JSON", r#"\{("[a-z]+":(true|false|-?[0-9]+),?)+\}"#,
        br#"{"on":true,"level":80,"fade":-1}"#, [0, 16]),
    protocol("scale", r"\b(ST|US),(GS|NT),[-+] *[0-9]+\.[0-9]+ ?(kg|lb)\b",
        b"ST,GS,+  12.345 kg", [0, 9]),
    protocol("Modbus-ASCII", r"^:[0-9A-F]{2}(0[1-6]|0F|10)([0-9A-F]{2})+\r\n",
        b":110306022B0000006455\r\n", [0, 11]),
    protocol("G-code", r"^(N[0-9]+ )?[GM][0-9]+( [XYZEF]-?[0-9]+(\.[0-9]+)?)*(\*[0-9]+)?$",
        b"N42 G1 X12.5 Y-3.25 E0.04 F1800*97", [0, 17]),
    protocol("SLCAN", r"(t[0-9A-F]{3}|T[0-9A-F]{8})[0-8]([0-9A-F]{2}){0,8}\r",
        b"t7E8804410C1AF8000000\r", [0, 11]),
    protocol("ESP-AT", r#"\+IPD,[0-4],[0-9]+(,"[0-9.]+",[0-9]+)?:"#,
        b"\r\n+IPD,0,128,\"192.0.2.17\",50712:", [2, 16]),
    protocol("DSMR-meter", r"[01]-[01]:[0-9]+\.[0-9]+\.[0-9]+\([0-9]+\.[0-9]+\*(kWh|kW|V|A|m3)\)",
        b"1-0:1.8.1(004581.226*kWh)", [0, 12]),
    protocol("MQTT-topic", r"^(home|site)/[a-z0-9_-]+/(temperature|humidity|battery)/(state|set)$",
        b"home/boiler-room/temperature/state", [0, 17]),
    protocol("syslog", r"^<[0-9]{1,3}>[A-Z][a-z]{2} [ 0-9][0-9] ([0-9]{2}:){2}[0-9]{2} [a-z0-9-]+ [a-z]+(\[[0-9]+\])?:",
        b"<30>Oct  9 22:33:20 gateway-2 dhcpd[1787]:", [0, 21]),
    protocol("UBX", r"(?s)\xB5\x62\x01\x02\x1C\x00.{30}",
        b"\xB5\x62\x01\x02\x1C\x00\x98\x1A\xB4\x02\x2B\x4F\xDD\x06\x88\x7E\xAE\x1C\xAC\x09\x09\x00\
          \x78\x52\x08\x00\xC4\x09\x00\x00\xA0\x0F\x00\x00\xC5\x3D", [0, 3]),
];

/// The whole set. The compiler sees none of it, just as if it had arrived at run time.
pub fn all() -> &'static [Protocol] {
    black_box(&ALL)
}

impl Protocol {
    /// The span of the match.
    pub fn span(&self) -> Range<usize> {
        self.start..self.line.len()
    }

    /// The line, one substitution away from a match.
    pub fn garbled(&self) -> heapless::Vec<u8, 80> {
        let mut line: heapless::Vec<_, _> = self.line.iter().copied().collect();
        line[self.vital] = b'~';
        line
    }

    /// Reports, as `figure/protocol`, the instructions that `work` takes for each byte.
    pub fn report_each_byte(&self, figure: &str, clock: &mut Clock, work: &mut dyn FnMut()) {
        let instructions = clock.instructions(work);
        print(figure.as_bytes());
        print(b"/");
        report(self.name, instructions.div_ceil(self.line.len()));
    }
}
