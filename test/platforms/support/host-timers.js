// In an app, React Native supplies the timers. Those of the Hermes shell ignore their delay and take turns with
// promise jobs, so this stands in for the host: timers fire by due time, once promise jobs have run out.
(function (host) {
  var enqueue = host.setImmediate;
  var timers = [];
  var jobs = 0;
  var turning = false;

  // The engine's promises run on this.
  host.setImmediate = function (job) {
    jobs++;
    enqueue(function () {
      jobs--;
      job();
    });
  };

  function turn() {
    if (!jobs && timers.length && timers[0].at <= Date.now()) timers.shift().callback();
    turning = timers.length > 0;
    if (turning) enqueue(turn);
  }

  host.setTimeout = function (callback, ms) {
    var timer = { callback: callback, at: Date.now() + (ms || 0) };
    var place = timers.length;
    while (place > 0 && timers[place - 1].at > timer.at) place--;
    timers.splice(place, 0, timer);
    if (!turning) enqueue(turn);
    turning = true;
    return timer;
  };

  host.clearTimeout = function (timer) {
    if (timers.indexOf(timer) >= 0) timers.splice(timers.indexOf(timer), 1);
  };
})(globalThis);
