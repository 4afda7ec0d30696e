// What can wait is loaded after the workbench's first picture, so that it does not slow that down.

/** Also comes when there will be no picture, or when it is too long in coming. */
export async function firstPicture(): Promise<void> {
  for (let waited = 0; waited < 1500 && document.querySelector('main[aria-busy="false"]') === null; waited += 20) {
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}
