// How the tests and the benchmark start a browser. `CHROMIUM` and `FIREFOX` name one that is not Debian's.

export const LAUNCH = {
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
};

export const FIREFOX = { executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr" };
