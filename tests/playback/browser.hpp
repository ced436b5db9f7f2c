// Headless Chromium, driven over the DevTools protocol through a pair of pipes.
#pragma once

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <nlohmann/json.hpp>
#include <set>

#include "plugins/sample_plan.hpp"

namespace windrow::test {

using Json = nlohmann::json;

/// One tab. Its functions throw if the browser fails or a script in it throws.
class Browser {
 public:
  Browser() {
    launch();
    const Json target = call("Target.createTarget", {{"url", "about:blank"}});
    session_ =
        call("Target.attachToTarget", {{"targetId", target["targetId"]}, {"flatten", true}})["sessionId"];
    for (const char* method : {"Page.enable", "Runtime.enable", "Network.enable"}) call(method);
    call("Page.setLifecycleEventsEnabled", {{"enabled", true}});
  }
  Browser(const Browser&) = delete;
  Browser& operator=(const Browser&) = delete;
  /// Chromium ends when its pipes are closed.
  ~Browser() {
    ::close(commands_);
    ::close(replies_);
    ::waitpid(process_, nullptr, 0);
  }

  Json call(const std::string& method, const Json& parameters = Json::object()) {
    Json command = {{"id", ++last_id_}, {"method", method}, {"params", parameters}};
    if (!session_.empty()) command["sessionId"] = session_;
    const std::string bytes = command.dump() + '\0';
    if (::write(commands_, bytes.data(), bytes.size()) != std::ssize(bytes)) fail("has gone");
    Json reply;
    do reply = receive();
    while (reply.value("id", 0) != last_id_);
    if (reply.contains("error")) fail("refuses " + method + ": " + reply["error"].dump());
    return reply["result"];
  }

  void open(const std::string& address) {
    requests_.clear();
    // On a busy host the page before may report its load only now, so the load must be this page's own.
    const std::string loader = call("Page.navigate", {{"url", address}}).at("loaderId");
    while (!loaded_.contains(loader)) receive();
  }

  /// The value of an expression, or of the promise that it gives.
  Json evaluate(const std::string& script) {
    const Json reply =
        call("Runtime.evaluate", {{"expression", script}, {"awaitPromise", true}, {"returnByValue", true}});
    if (reply.contains("exceptionDetails")) fail("cannot evaluate " + reply["exceptionDetails"].dump());
    return reply["result"].value("value", Json());
  }

  /// `key` is as `KeyboardEvent.key` names it.
  void press(const std::string& key) {
    for (const char* type : {"keyDown", "keyUp"})
      call("Input.dispatchKeyEvent", {{"type", type}, {"key", key}, {"text", key.size() == 1 ? key : ""}});
  }

  /// The addresses that the page has asked for, its own included.
  const std::vector<std::string>& requests() const { return requests_; }

 private:
  static constexpr int kPatienceMilliseconds = 180'000;

  void launch() {
    std::vector<std::string> words = {"chromium",
                                      "--headless",
                                      "--disable-gpu",
                                      "--disable-quic",
                                      "--no-first-run",
                                      "--disable-background-networking",
                                      "--disable-component-update",
                                      "--disable-sync",
                                      "--disable-dev-shm-usage",
                                      "--remote-debugging-pipe",
                                      "--user-data-dir=" + profile_.folder().string(),
                                      "about:blank"};
    // Its sandbox does not start for root.
    if (::geteuid() == 0) words.emplace_back("--no-sandbox");
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });

    int to[2];
    int from[2];
    if (::pipe2(to, O_CLOEXEC) != 0 || ::pipe2(from, O_CLOEXEC) != 0) fail("gets no pipes");
    std::signal(SIGPIPE, SIG_IGN);
    posix_spawn_file_actions_t files;
    ::posix_spawn_file_actions_init(&files);
    ::posix_spawn_file_actions_adddup2(&files, to[0], 3);
    ::posix_spawn_file_actions_adddup2(&files, from[1], 4);
    ::posix_spawn_file_actions_addopen(&files, STDERR_FILENO, (profile_.folder() / "log").c_str(),
                                       O_WRONLY | O_CREAT, 0600);
    const int error = ::posix_spawnp(&process_, arguments[0], &files, nullptr, arguments.data(), environ);
    ::posix_spawn_file_actions_destroy(&files);
    ::close(to[0]);
    ::close(from[1]);
    commands_ = to[1];
    replies_ = from[0];
    if (error != 0) fail("is not on the PATH; install the package chromium");
  }

  Json receive() {
    while (unread_.find('\0') == std::string::npos) {
      pollfd waiting = {replies_, POLLIN, 0};
      char bytes[1 << 16];
      const auto count =
          ::poll(&waiting, 1, kPatienceMilliseconds) > 0 ? ::read(replies_, bytes, sizeof bytes) : 0;
      if (count <= 0) {
        ::kill(process_, SIGKILL);
        fail("does not answer:\n" + profile_.read("log"));
      }
      unread_.append(bytes, count);
    }
    Json message = Json::parse(unread_.c_str());
    unread_.erase(0, unread_.find('\0') + 1);
    const std::string event = message.value("method", "");
    if (event == "Runtime.exceptionThrown") fail("met an error in the page: " + message["params"].dump());
    if (event == "Page.lifecycleEvent" && message["params"]["name"] == "load")
      loaded_.insert(message["params"]["loaderId"].get<std::string>());
    if (event == "Network.requestWillBeSent") requests_.push_back(message["params"]["request"]["url"]);
    return message;
  }

  [[noreturn]] static void fail(const std::string& what) { throw std::runtime_error("Chromium " + what); }

  Scratch profile_;
  pid_t process_ = 0;
  int commands_ = -1;
  int replies_ = -1;
  std::string unread_;
  std::string session_;
  int last_id_ = 0;
  std::set<std::string> loaded_;
  std::vector<std::string> requests_;
};

}  // namespace windrow::test
