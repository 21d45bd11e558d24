// Serves a controller's commands on the `checked` link, over TCP. Each connection has a session of its own.

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#include "bus_controller.h"

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/socket.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { HELLO = 0x10, REQUEST, WELCOME, RESPONSE, ERROR };
enum { SERVED, UNKNOWN_COMMAND, MALFORMED, NO_SESSION = 4, STALE };
enum { HEADER = 4, PAYLOAD = 252, FRAME = HEADER + PAYLOAD + 2, ENCODED = FRAME + 4, MOST_CLIENTS = 64 };
// What `configurator simulate` opens for a program that it starts.
enum { INHERITED_LINE = 3, INHERITED_CONTROL = 4 };

typedef struct {
  uint8_t encoded[ENCODED], reply[FRAME];
  size_t encoded_length, reply_length;
  int has_spoken, in_session;
  uint16_t sequence, request_crc;
} Client;

int bus_text_is_true(const char *text) { return text && strcasecmp(text, "true") == 0; }
int bus_number_is_true(_Bool number) { return number; }

static uint64_t get(const uint8_t *bytes, size_t size) {
  uint64_t value = 0;
  while (size--) value = value << 8 | *bytes++;
  return value;
}

static void put(uint8_t *bytes, size_t size, uint64_t value) {
  for (; size--; value >>= 8) bytes[size] = (uint8_t)value;
}

static uint16_t crc_of(const uint8_t *bytes, size_t length) {
  unsigned crc = 0xFFFF;
  while (length--) {
    crc ^= (unsigned)*bytes++ << 8;
    for (int bit = 0; bit < 8; bit++) crc = crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0);
  }
  return (uint16_t)~crc;
}

// Parses a whole request, and runs it only if `execute`. `*written` counts the bytes of its results.
static int serve(const uint8_t *next, const uint8_t *end, int execute, uint8_t *results, size_t *written) {
  static const size_t RESULT_SIZES[] = {1, 4, 8, 8, 0, 0, 4};
  for (*written = 0; next < end;) {
    const Bus_Command *command = bus_commands;
    while (command->bus_number != *next && command->bus_kind != BUS_FINGERPRINT) command++;
    if (command->bus_number != *next++) return UNKNOWN_COMMAND;
    Bus_Value value = {(long long)bus_fingerprint, 0};
    if (command->bus_kind == BUS_SET_INTEGER) {
      if (end - next < 4) return MALFORMED;
      value.bus_whole = (int32_t)get(next, 4);
      next += 4;
      if (value.bus_whole < command->bus_least || value.bus_whole > command->bus_most) return MALFORMED;
    }
    const size_t size = RESULT_SIZES[command->bus_kind];
    if (*written + size > PAYLOAD) return MALFORMED;
    if (execute && command->bus_run) command->bus_run(&value);
    if (command->bus_kind == BUS_GET_DOUBLE) memcpy(&value.bus_whole, &value.bus_real, size);
    put(results + *written, size, (uint64_t)value.bus_whole);
    *written += size;
  }
  return SERVED;
}

// A client that does not read loses frames, and stalls nobody.
static void send_frame(int socket_fd, uint8_t *frame, size_t length) {
  uint8_t encoded[ENCODED] = {0, 1};
  size_t code = 1, end = 2;
  put(frame + length, 2, crc_of(frame, length));
  for (size_t index = 0; index < length + 2; index++) {
    if (frame[index] != 0) {
      encoded[end++] = frame[index];
      encoded[code]++;
    }
    if (frame[index] == 0 || encoded[code] == 0xFF) encoded[code = end++] = 1;
  }
  send(socket_fd, encoded, end + 1, MSG_DONTWAIT);
}

static size_t refuse(uint8_t *frame, int reason) {
  frame[0] = ERROR;
  put(frame + HEADER, 2, (unsigned)reason << 8);
  return HEADER + 2;
}

static void answer(int socket_fd, Client *client, uint8_t *frame, size_t length) {
  const uint16_t sequence = (uint16_t)get(frame + 2, 2), crc = (uint16_t)get(frame + length, 2);
  if (frame[0] == HELLO) {
    if (!client->in_session) client->sequence = sequence;
    client->in_session = 1;
    frame[0] = WELCOME;
    put(frame + HEADER, 4, (uint32_t)client->sequence << 16 | PAYLOAD << 8 | PAYLOAD);
    send_frame(socket_fd, frame, HEADER + 4);
    return;
  }
  if (frame[0] != REQUEST) return;
  if (client->in_session && (int16_t)(sequence - client->sequence) > 0) {
    uint8_t *const reply = memcpy(client->reply, frame, HEADER);
    size_t written = 0;
    int outcome = length > HEADER ? SERVED : MALFORMED;
    for (int execute = 0; execute <= 1 && outcome == SERVED; execute++) {
      outcome = serve(frame + HEADER, frame + length, execute, reply + HEADER, &written);
    }
    reply[0] = RESPONSE;
    client->reply_length = outcome == SERVED ? HEADER + written : refuse(reply, outcome);
    client->sequence = sequence;
    client->request_crc = crc;
  }
  if (client->reply_length != 0 && sequence == client->sequence && crc == client->request_crc) {
    send_frame(socket_fd, client->reply, client->reply_length);
  } else {
    send_frame(socket_fd, frame, refuse(frame, client->in_session ? STALE : NO_SESSION));
  }
}

static void take_frame(int socket_fd, Client *client) {
  uint8_t frame[ENCODED];
  size_t at = 0, length = 0;
  while (at < client->encoded_length) {
    const size_t code = client->encoded[at];
    if (at + code > client->encoded_length) return;
    memcpy(frame + length, client->encoded + at + 1, code - 1);
    length += code - 1;
    at += code;
    if (code != 0xFF && at < client->encoded_length) frame[length++] = 0;
  }
  if (length < HEADER + 2 || length > FRAME || frame[1] != bus_address) return;
  if (crc_of(frame, length - 2) == get(frame + length - 2, 2)) answer(socket_fd, client, frame, length - 2);
}

// Returns 0 when the connection is over.
static int receive(int socket_fd, Client *client) {
  uint8_t bytes[1024];
  const ssize_t count = recv(socket_fd, bytes, sizeof bytes, MSG_DONTWAIT);
  if (count <= 0) return count < 0 && (errno == EINTR || errno == EAGAIN);
  // Any web page can send HTTP to a loopback port, and its body must not pass for commands.
  if (!client->has_spoken && count >= 4 && memcmp(bytes, "POST", 4) == 0) return 0;
  client->has_spoken = 1;
  for (ssize_t index = 0; index < count; index++) {
    if (bytes[index] == 0) {
      take_frame(socket_fd, client);
      client->encoded_length = 0;
    } else if (client->encoded_length < ENCODED) {
      client->encoded[client->encoded_length++] = bytes[index];
    }
  }
  return 1;
}

// `where` is HOST:PORT, or a port on loopback. `bound` gets the same with the real port.
static int listen_on(const char *where, char *bound, size_t room) {
  const char *const colon = strrchr(where, ':');
  char host[256] = "127.0.0.1", port[16] = "";
  if (colon && colon != where) snprintf(host, sizeof host, "%.*s", (int)(colon - where), where);
  struct addrinfo hints, *found = NULL;
  memset(&hints, 0, sizeof hints);
  hints.ai_socktype = SOCK_STREAM;
  const int unknown = getaddrinfo(host, colon ? colon + 1 : where, &hints, &found);
  const int listener = unknown ? -1 : socket(found->ai_family, SOCK_STREAM, 0), on = 1;
  if (listener < 0 || setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) ||
      bind(listener, found->ai_addr, found->ai_addrlen) || listen(listener, MOST_CLIENTS) ||
      getsockname(listener, found->ai_addr, &found->ai_addrlen)) {
    fprintf(stderr, "cannot listen on %s: %s\n", where, unknown ? gai_strerror(unknown) : strerror(errno));
    exit(1);
  }
  fcntl(listener, F_SETFL, O_NONBLOCK);
  fcntl(listener, F_SETFD, FD_CLOEXEC);
  getnameinfo(found->ai_addr, found->ai_addrlen, NULL, 0, port, sizeof port, NI_NUMERICSERV);
  snprintf(bound, room, "%s:%s", host, port);
  freeaddrinfo(found);
  return listener;
}

static void admit(struct pollfd *sockets, Client *clients) {
  const int accepted = accept(sockets[MOST_CLIENTS].fd, NULL, NULL), on = 1;
  for (int index = 0; accepted >= 0 && index < MOST_CLIENTS; index++) {
    if (sockets[index].fd >= 0) continue;
    setsockopt(accepted, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    fcntl(accepted, F_SETFD, FD_CLOEXEC);
    sockets[index].fd = accepted;
    memset(&clients[index], 0, sizeof *clients);
    return;
  }
  if (accepted >= 0) close(accepted);
}

int main(int count, char **arguments) {
  static Client clients[MOST_CLIENTS];
  struct pollfd sockets[MOST_CLIENTS + 1];
  char bound[300];
  const int is_inherited = count == 2 && strcmp(arguments[1], "--inherited") == 0;
  if (count > 1 && !is_inherited && (count != 3 || strcmp(arguments[1], "--listen") != 0)) {
    fprintf(stderr, "usage: %s [--listen HOST:PORT]\n", arguments[0]);
    return 2;
  }
  for (int index = 0; index <= MOST_CLIENTS; index++) sockets[index] = (struct pollfd){-1, POLLIN, 0};
  signal(SIGPIPE, SIG_IGN);
  setvbuf(stdout, NULL, _IOLBF, 0);
  if (is_inherited) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    sockets[0].fd = INHERITED_LINE;
    fcntl(INHERITED_LINE, F_SETFD, FD_CLOEXEC);
    fcntl(INHERITED_CONTROL, F_SETFD, FD_CLOEXEC);
    bus_init();
    dprintf(INHERITED_CONTROL, "ready\n");
  } else {
    sockets[MOST_CLIENTS].fd = listen_on(count == 3 ? arguments[2] : "7000", bound, sizeof bound);
    bus_init();
    printf("listening on socket://%s\n", bound);
  }
  for (;;) {
    if (poll(sockets, MOST_CLIENTS + 1, -1) < 0) continue;
    for (int index = 0; index < MOST_CLIENTS; index++) {
      if (!sockets[index].revents || receive(sockets[index].fd, &clients[index])) continue;
      if (is_inherited) return 0;
      close(sockets[index].fd);
      sockets[index].fd = -1;
    }
    if (sockets[MOST_CLIENTS].revents) admit(sockets, clients);
  }
}
