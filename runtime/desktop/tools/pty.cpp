// Joins a new pseudo-terminal, whose path goes to standard error, to standard input and output.
// Node cannot make one itself.

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

int main() {
  const int master = posix_openpt(O_RDWR | O_NOCTTY);
  // Holding the other end open lets the terminal outlive its clients.
  const bool made = master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0;
  const int slave = made ? open(ptsname(master), O_RDWR | O_NOCTTY) : -1;
  termios settings;
  if (slave < 0 || tcgetattr(slave, &settings) != 0) {
    perror("cannot make a pseudo-terminal");
    return 1;
  }
  cfmakeraw(&settings);
  tcsetattr(slave, TCSANOW, &settings);
  fcntl(master, F_SETFL, O_NONBLOCK);
  fprintf(stderr, "%s\n", ptsname(master));

  pollfd ends[] = {{STDIN_FILENO, POLLIN, 0}, {master, POLLIN, 0}};
  char bytes[4096];
  while (poll(ends, 2, -1) >= 0) {
    if (ends[0].revents) {
      const ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
      if (count <= 0) {
        break;
      }
      // As on a wire, what nobody reads is lost.
      if (write(master, bytes, count) < count) {
        tcflush(slave, TCIFLUSH);
      }
    }
    const ssize_t count = ends[1].revents ? read(master, bytes, sizeof bytes) : 0;
    if (count > 0 && write(STDOUT_FILENO, bytes, count) < 0) {
      break;
    }
  }
}
