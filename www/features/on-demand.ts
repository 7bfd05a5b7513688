// What the first screen does without. It is fetched when it is first wanted.

export { checkCertificate } from "./certificates/dialog.tsx";
export { openGallery } from "./gallery/gallery.tsx";
export { LessonCard } from "./lessons/card.tsx";
export { Course } from "./lessons/course.ts";
export { openLessons } from "./lessons/menu.tsx";
export { openAbout } from "./menu/about.tsx";
export { openPolynomials } from "./polynomials/dialog.tsx";
export { openShare, projectLink } from "./share/dialog.tsx";
