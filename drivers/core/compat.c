// SPDX-License-Identifier: GPL-2.0
/* The parts of compat.h that are too long for a header. */
#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/uaccess.h>

#include <drm/drm_file.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_managed.h>

#include "core/compat.h"

#ifdef DRM_IOCTL_MODE_CLOSEFB
const struct file_operations rawpanel_fops = { .owner = THIS_MODULE, DRM_GEM_FOPS };
#else
/* Before Linux 6.8. Without it, an LCD would go dark when the client that drew on it exits. */
struct drm_mode_closefb {
	__u32 fb_id;
	__u32 pad;
};

#define DRM_IOCTL_MODE_CLOSEFB	DRM_IOWR(0xd0, struct drm_mode_closefb)

static struct drm_framebuffer *disown_framebuffer(struct drm_file *file, u32 id)
{
	struct drm_framebuffer *fb;

	guard(mutex)(&file->fbs_lock);

	list_for_each_entry(fb, &file->fbs, filp_head) {
		if (fb->base.id == id) {
			list_del_init(&fb->filp_head);
			return fb;
		}
	}

	return NULL;
}

static int close_framebuffer(struct drm_device *drm, void *data, struct drm_file *file)
{
	const struct drm_mode_closefb *request = data;
	struct drm_framebuffer *fb;

	if (request->pad)
		return -EINVAL;

	fb = disown_framebuffer(file, request->fb_id);
	if (!fb)
		return -ENOENT;

	drm_framebuffer_put(fb);
	return 0;
}

static long ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct drm_mode_closefb request;

	if (command != DRM_IOCTL_MODE_CLOSEFB)
		return drm_ioctl(file, command, argument);
	if (copy_from_user(&request, (void __user *)argument, sizeof(request)))
		return -EFAULT;

	return drm_ioctl_kernel(file, close_framebuffer, &request, 0);
}

#ifdef CONFIG_COMPAT
static long compat_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	if (command != DRM_IOCTL_MODE_CLOSEFB)
		return drm_compat_ioctl(file, command, argument);

	return compat_ptr_ioctl(file, command, argument);
}
#endif

const struct file_operations rawpanel_fops = {
	.owner = THIS_MODULE,
	.open = drm_open,
	.release = drm_release,
	.unlocked_ioctl = ioctl,
#ifdef CONFIG_COMPAT
	.compat_ioctl = compat_ioctl,
#endif
	.poll = drm_poll,
	.read = drm_read,
	.llseek = noop_llseek,
	.mmap = drm_gem_mmap,
};
#endif

#if RAWPANEL_FBDEV_STEALS_PAGES
static void return_pages(struct drm_device *drm, void *data)
{
	struct drm_gem_shmem_object *shmem = data;
	size_t i;

	for (i = 0; i < shmem->base.size >> PAGE_SHIFT; i++)
		page_folio(shmem->pages[i])->mapping = shmem->base.filp->f_mapping;

	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(&shmem->base);
}

int rawpanel_fbdev_guard_pages(struct drm_fb_helper *helper)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(helper->fb->obj[0]);
	int ret = drm_gem_shmem_pin(shmem);

	if (ret)
		return ret;

	/* The emulation holds the device for as long as its buffer is open or mapped. */
	drm_gem_object_get(&shmem->base);
	return drmm_add_action_or_reset(helper->dev, return_pages, shmem);
}
#endif
