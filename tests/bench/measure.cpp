#include "bench/measure.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <string>

namespace windrow::bench {
namespace {

constexpr double kLongRun = 5;

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

rusage run_in_child(const Work& work) {
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    work();
    _exit(0);
  }
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0)
    throw std::runtime_error("a benchmark failed");
  return usage;
}

void run_program(std::vector<const char*> arguments, int output) {
  arguments.push_back(nullptr);
  run_in_child([&] {
    dup2(output, STDOUT_FILENO);
    execv(arguments[0], const_cast<char* const*>(arguments.data()));
    _exit(1);
  });
}

}  // namespace

Cost measure(const std::function<Work()>& prepare) {
  auto* seconds = static_cast<double*>(
      mmap(nullptr, sizeof(double), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
  Cost least{HUGE_VAL, HUGE_VAL};
  for (int run = 0; run < 5 && (run == 0 || least.seconds < kLongRun); ++run) {
    const rusage usage = run_in_child([&] {
      const Work work = prepare();
      const auto start = std::chrono::steady_clock::now();
      work();
      *seconds = seconds_since(start);
    });
    least = {std::min(least.seconds, *seconds),
             std::min(least.megabytes, static_cast<double>(usage.ru_maxrss) / 1024)};
  }
  munmap(seconds, sizeof(double));
  return least;
}

double time_process(const std::vector<const char*>& arguments) {
  const int nowhere = open("/dev/null", O_WRONLY);
  double least = HUGE_VAL;
  for (int run = 0; run < 20; ++run) {
    const auto start = std::chrono::steady_clock::now();
    run_program(arguments, nowhere);
    least = std::min(least, seconds_since(start));
  }
  close(nowhere);
  return least;
}

double least_printed_by(const std::vector<const char*>& arguments) {
  double least = HUGE_VAL;
  for (int run = 0; run < 5; ++run) {
    int ends[2];
    char printed[64] = {};
    if (pipe(ends) != 0) throw std::runtime_error("no pipe");
    run_program(arguments, ends[1]);
    close(ends[1]);
    if (read(ends[0], printed, sizeof printed - 1) <= 0)
      throw std::runtime_error("a benchmark printed nothing");
    close(ends[0]);
    least = std::min(least, std::stod(printed));
  }
  return least;
}

}  // namespace windrow::bench
