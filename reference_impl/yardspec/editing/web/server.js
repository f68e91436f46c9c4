// Asking the server in editing/requests.py. What it will not do, it answers with a `refusal`.

export class Refusal extends Error {}
export class Silence extends Error {}

async function post(request, body) {
  const options = { method: "POST", body: JSON.stringify(body) };
  const response = await fetch(`/${request}${location.search}`, options).catch(() => null);
  if (!response || response.status === 403) throw new Silence();
  if (!response.ok) throw new Refusal(`the server failed: ${response.statusText}`);
  return response;
}

export async function ask(request, body = {}) {
  const answer = await (await post(request, body)).json();
  if (answer.refusal) throw new Refusal(answer.refusal);
  return answer;
}

// The events of a job, as they come.
export async function* jobEvents(body) {
  const reader = (await post("job", body)).body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const { value, done } = await reader.read().catch(() => Promise.reject(new Silence()));
    const lines = `${rest}${value ?? "\n"}`.split("\n");
    rest = lines.pop();
    for (const event of lines.filter(Boolean).map((line) => JSON.parse(line))) {
      if (event.refusal) throw new Refusal(event.refusal);
      yield event;
    }
    if (done) return;
  }
}
