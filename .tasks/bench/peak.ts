// Preloaded into a measured process, to print its peak memory in kB as it ends.

addEventListener("unload", () => {
  const peak = Deno.build.os === "linux"
    ? /VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))?.[1]
    : process.resourceUsage().maxRSS;
  console.error(`peak ${peak}`);
});
