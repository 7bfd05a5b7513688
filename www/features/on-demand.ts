// What the first screen does without. It is fetched when it is first wanted.

export { checkCertificate } from "./certificates/index.ts";
export { lessonCard } from "./lessons/card.ts";
export { Course } from "./lessons/course.ts";
export { openLessons } from "./lessons/menu.ts";
export { openShare, projectLink } from "./share/index.ts";
